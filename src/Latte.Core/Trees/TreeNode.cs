using Latte.Model;

namespace Latte.Trees;

/// <summary>A node of a search tree.</summary>
internal abstract class TreeNode<TLeaf>
{
    /// <summary>The most splits on any path from here.</summary>
    public abstract int Depth { get; }

    /// <summary>This node and all below it, each before its children.</summary>
    public IEnumerable<TreeNode<TLeaf>> All()
    {
        var waiting = new Stack<TreeNode<TLeaf>>([this]);
        while (waiting.Count > 0)
        {
            TreeNode<TLeaf> node = waiting.Pop();
            yield return node;
            if (node is Split<TLeaf> split)
            {
                waiting.Push(split.Above);
                waiting.Push(split.Below);
            }
        }
    }

    public IEnumerable<Split<TLeaf>> Splits() => All().OfType<Split<TLeaf>>();

    public IEnumerable<TLeaf> Leaves() => All().OfType<Leaf<TLeaf>>().Select(leaf => leaf.Content);

    /// <summary>The leaf that a point leads to.</summary>
    public TLeaf Find(ReadOnlySpan<double> point)
    {
        TreeNode<TLeaf> node = this;
        while (node is Split<TLeaf> split)
            node = Affine.At(split.Plane, point) < 0 ? split.Below : split.Above;
        return ((Leaf<TLeaf>)node).Content;
    }

    /// <summary>The largest sum of costs along a path from here.</summary>
    public int WorstCost(int splitCost, Func<TLeaf, int> leafCost) => this is Split<TLeaf> split
        ? splitCost + Math.Max(split.Below.WorstCost(splitCost, leafCost), split.Above.WorstCost(splitCost, leafCost))
        : leafCost(((Leaf<TLeaf>)this).Content);
}

/// <summary>Sends a point below where an affine function of the file's inputs is negative. On the plane either side is right.</summary>
internal sealed class Split<TLeaf>(double[] plane, TreeNode<TLeaf> below, TreeNode<TLeaf> above, double traffic) : TreeNode<TLeaf>
{
    public double[] Plane { get; } = plane;

    public TreeNode<TLeaf> Below { get; } = below;

    public TreeNode<TLeaf> Above { get; } = above;

    /// <summary>About what share of the domain's points come here.</summary>
    public double Traffic { get; } = traffic;

    public override int Depth { get; } = 1 + Math.Max(below.Depth, above.Depth);
}

internal sealed class Leaf<TLeaf>(TLeaf content) : TreeNode<TLeaf>
{
    public TLeaf Content { get; } = content;

    public override int Depth => 0;
}
