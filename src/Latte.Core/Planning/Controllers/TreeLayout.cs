using Latte.Trees;

namespace Latte.Planning.Controllers;

/// <summary>
/// A search tree as generated code has it. The busiest splits are code, and the rest are tables. A node's number is its
/// row in those or, for a leaf, their length plus the place where its entries start.
/// </summary>
/// <param name="Crown">The splits that are code. Its leaves are nodes' numbers.</param>
/// <param name="Planes">For each split in the tables, its plane.</param>
/// <param name="Children">For each of them, the node above it and then the node below.</param>
/// <param name="Leaves">The entries of each distinct leaf.</param>
internal sealed record TreeLayout(TreeNode<int> Crown, double[][] Planes, int[] Children, List<ulong[]> Leaves)
{
    /// <summary>A batch computes every split of the crown for all points, in vectors. That pays where this share of them would come.</summary>
    private const double LeastCrownTraffic = 0.02;

    /// <summary>Keeps the crown within what the JIT inlines.</summary>
    private const int MostCrownOperations = 320;

    public int ChildBytes => BytesFor(Children.DefaultIfEmpty(0).Max());

    public int EntryBytes => BytesFor((long)Leaves.Max(leaf => leaf.Max()));

    /// <summary>The tables, and the constants in the crown.</summary>
    public long Bytes => (sizeof(double) * Planes.Concat(Crown.Splits().Select(split => split.Plane)).Sum(plane => (long)plane.Length))
        + ((long)ChildBytes * Children.Length) + (EntryBytes * Leaves.Sum(leaf => (long)leaf.Length));

    public static int BytesFor(long largest) => largest <= ushort.MaxValue ? sizeof(ushort) : sizeof(uint);

    /// <param name="root">The tree.</param>
    /// <param name="encode">Gives the entries of a leaf, which must show where they end.</param>
    public static TreeLayout Of<TLeaf>(TreeNode<TLeaf> root, Func<TLeaf, ulong[]> encode)
    {
        Split<TLeaf>[] splits = [.. root.Splits().OrderByDescending(split => split.Traffic)];
        int crownCount = splits.TakeWhile((split, i) => split.Traffic >= LeastCrownTraffic && (i + 1) * (split.Plane.Length + 1) <= MostCrownOperations).Count();
        Split<TLeaf>[] tabled = [.. splits.Skip(crownCount)];
        Dictionary<TreeNode<TLeaf>, int> numbers = Enumerable.Range(0, tabled.Length).ToDictionary(row => (TreeNode<TLeaf>)tabled[row]);

        var leaves = new Numbering<ulong>();
        List<int> starts = [tabled.Length];
        foreach (Leaf<TLeaf> leaf in root.All().OfType<Leaf<TLeaf>>())
        {
            int distinct = leaves.NumberOf(encode(leaf.Content));
            if (distinct == starts.Count - 1)
                starts.Add(starts[^1] + leaves.Items[distinct].Length);
            numbers.Add(leaf, starts[distinct]);
        }

        return new TreeLayout(CrownOf(root), [.. tabled.Select(split => split.Plane)], [.. tabled.SelectMany(split => new[] { numbers[split.Above], numbers[split.Below] })], leaves.Items);

        TreeNode<int> CrownOf(TreeNode<TLeaf> node) => node is Split<TLeaf> split && !numbers.ContainsKey(node)
            ? new Split<int>(split.Plane, CrownOf(split.Below), CrownOf(split.Above), split.Traffic)
            : new Leaf<int>(numbers[node]);
    }
}
