using Latte.Geometry;
using Latte.Lattice;
using Latte.Trees;

namespace Latte.Controllers;

/// <summary>What holds for one output of a form.</summary>
/// <param name="Range">The values that it takes on the domain. Evaluators clamp to it.</param>
/// <param name="ErrorBound">How far it may be from the file's law in any region.</param>
/// <param name="Span">What the tolerance is a share of.</param>
internal sealed record OutputBounds(Interval Range, double ErrorBound, double Span)
{
    public static OutputBounds Of(OutputLaws laws) => new(laws.Range, laws.ErrorBound, laws.Scale.Span);
}

/// <summary>A way to compute all outputs of a controller that is proven equal to the file.</summary>
internal abstract record ControllerForm(OutputBounds[] Outputs)
{
    /// <summary>Its size, for people to read.</summary>
    public abstract string Size { get; }

    /// <summary>False outside the domain. The point must be finite.</summary>
    public abstract bool TryEvaluate(ReadOnlySpan<double> point, Span<double> outputs);
}

/// <summary>A form for continuous outputs on a convex domain.</summary>
internal abstract record ContinuousForm(OutputBounds[] Outputs, Domain Domain) : ControllerForm(Outputs)
{
    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> outputs)
    {
        LatticeForm[] lattices = LatticesAt(point);
        for (int output = 0; output < outputs.Length; output++)
            outputs[output] = Outputs[output].Range.Clamp(lattices[output].At(point));
        return Domain.Contains(point);
    }

    protected abstract LatticeForm[] LatticesAt(ReadOnlySpan<double> point);
}

/// <summary>One lattice for each output.</summary>
internal sealed record FlatLattices(LatticeForm[] Lattices, OutputBounds[] Outputs, Domain Domain) : ContinuousForm(Outputs, Domain)
{
    public override string Size => string.Join(
        ", ",
        Wording.Count(Lattices.Sum(lattice => lattice.Laws.Length), "law"),
        Wording.Count(Lattices.Sum(lattice => lattice.Terms.Length), "term"),
        Wording.Count(Lattices.Sum(lattice => lattice.LiteralCount), "literal"),
        Wording.Count(Lattices.Sum(lattice => lattice.ParameterCount), "parameter"));

    protected override LatticeForm[] LatticesAt(ReadOnlySpan<double> point) => Lattices;
}

/// <summary>A search tree whose leaves have a small lattice for each output.</summary>
internal sealed record LatticeTree(TreeNode<LatticeForm[]> Root, OutputBounds[] Outputs, Domain Domain) : ContinuousForm(Outputs, Domain)
{
    public IEnumerable<LatticeForm> Lattices => Root.Leaves().SelectMany(leaf => leaf);

    public override string Size => string.Join(
        ", ",
        Wording.Count(Lattices.SelectMany(lattice => lattice.Laws).Distinct().Count(), "law"),
        Wording.Count(Root.Splits().Count(), "split"),
        Wording.Count(Lattices.Sum(lattice => lattice.LiteralCount), "literal"));

    protected override LatticeForm[] LatticesAt(ReadOnlySpan<double> point) => Root.Find(point);
}
