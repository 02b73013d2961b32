using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;
using Latte.Support;

namespace Latte.Benchmarks;

/// <summary>The form of the paper's Lemma 1: a term for each base region, of all laws that are at or above the function there.</summary>
internal sealed class FullLattice
{
    private const double Thinnest = 1e-7;

    private readonly OutputLaws _laws;
    private readonly List<int[]> _terms = [];

    public FullLattice(Partition partition)
    {
        _laws = new OutputLaws(new OutputScale(new CellComplex(partition, new WorkMeter(default)), 0), ToleranceLadder.Default);
        foreach (Cell cell in _laws.Complex.Cells)
            Split(_laws.LawOfCell[cell.Cell], cell.Facets, 0, []);
    }

    public int TermCount => _terms.Count;

    public int ParameterCount => _laws.SourceLaws.Sum(law => law.Length) + _terms.Sum(term => term.Length);

    public double At(double[] point)
    {
        Span<double> values = stackalloc double[_laws.SourceLaws.Count];
        for (int law = 0; law < values.Length; law++)
            values[law] = Affine.At(_laws.SourceLaws[law], point);

        double highest = double.NegativeInfinity;
        foreach (int[] term in _terms)
        {
            double lowest = double.PositiveInfinity;
            foreach (int law in term)
                lowest = double.MinNative(lowest, values[law]);
            highest = double.MaxNative(highest, lowest);
        }

        return highest;
    }

    /// <summary>Cuts a part of a region wherever one of the laws from some index on crosses its own.</summary>
    private void Split(int own, double[][] facets, int law, int[] above)
    {
        if (law == _laws.Laws.Count)
        {
            _terms.Add(above);
            return;
        }

        double[] height = Affine.Difference(_laws.Laws[law], _laws.Laws[own]);
        double[][] upper = [.. facets, Affine.Scaled(height, -1)], lower = [.. facets, height];
        if (law == own || _laws.Complex.Solver.BallAbove(upper, Thinnest) is not null)
            Split(own, law == own ? facets : upper, law + 1, [.. above, law]);
        if (law != own && _laws.Complex.Solver.BallAbove(lower, Thinnest) is not null)
            Split(own, lower, law + 1, above);
    }
}
