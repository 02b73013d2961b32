using Latte.Model;

namespace Latte.Geometry;

/// <summary>
/// Steps just across every facet, and sees which regions cover what is found there. That gives the pairs of regions
/// that meet, and any points inside all outer facets but in no region, because such a set must border some region.
/// </summary>
internal sealed class SeamWalk
{
    /// <summary>Once a hole is known, the rest of the walk only serves to find the largest jump for a warning.</summary>
    private const long MostWorkAfterHole = 300_000_000;

    private readonly CellComplex _complex;
    private readonly double[][] _outerFacets;
    private readonly double _step;
    private readonly CellIndex _index;
    private readonly Remainder _patches;
    private long _stopAt = long.MaxValue;

    /// <param name="complex">The regions.</param>
    /// <param name="outerFacets">The facets that none of them crosses.</param>
    /// <param name="crack">Gaps up to about this wide, in the frame's units, are not holes.</param>
    public SeamWalk(CellComplex complex, double[][] outerFacets, double crack)
    {
        (_complex, _outerFacets, _step) = (complex, outerFacets, crack);
        _index = new CellIndex(complex, 16 * crack);
        _patches = new Remainder(complex.Frame.Dimension, complex.Work);
    }

    /// <summary>Pairs of cells that touch or overlap, the earlier one first.</summary>
    public SortedSet<(int First, int Second)> Neighbours { get; } = [];

    public Fault? Hole { get; private set; }

    public SeamWalk Run(bool stopAtHole)
    {
        // A region on top of another need not show at any facet.
        for (int cell = 0; cell < _complex.Cells.Count; cell++)
            Meet(cell, _index.Around(_complex.Cells[cell].Center, 0));

        for (int cell = 0; cell < _complex.Cells.Count && !(stopAtHole && Hole is not null); cell++)
        {
            _complex.Work.Report("Checking the domain", cell, _complex.Cells.Count);
            foreach (double[] facet in _complex.Cells[cell].Facets)
                Cross(cell, facet);
        }

        return this;
    }

    private double[] Within(double[] plane, double[] constraint, double slack) => Affine.Within(plane, constraint, slack, _step / 100);

    private void Meet(int cell, List<(int Cell, double Excess)> others) =>
        Neighbours.UnionWith(others.Where(other => other.Cell != cell).Select(other => (Math.Min(cell, other.Cell), Math.Max(cell, other.Cell))));

    private void Cross(int index, double[] facet)
    {
        Cell cell = _complex.Cells[index];
        if (cell.Ceiling(facet) < -_step)
            return;

        double[] plane = Affine.Scaled(facet, 1, -_step);
        double[] normal = [.. facet.Take(facet.Length - 1)];

        // A narrower patch lies along the edge where cracks meet.
        _patches.Start([.. cell.Facets.Where(other => other != facet).Select(other => Within(plane, other, 0))], least: 4 * _step);
        while (_complex.Work.Spent < _stopAt && _patches.Next() is Optimum patch)
        {
            double[] point = new Line(patch.Point, normal).At(-Affine.At(plane, patch.Point));
            List<(int Cell, double Excess)> around = _index.Around(point, 1.5 * _step).FindAll(other => other.Cell != index);
            if (around.Count > 0)
            {
                Meet(index, around);
                Cell deepest = _complex.Cells[around.OrderBy(other => other.Excess).First().Cell];
                _patches.Remove(deepest.Facets.Select(side => Within(plane, side, 2 * _step)).Where(side => !Affine.IsConstant(side)));
                continue;
            }

            _complex.Work.Spend((long)_outerFacets.Length * facet.Length);
            double[]? boundary = _outerFacets.OrderByDescending(outer => Affine.At(outer, point)).FirstOrDefault();
            if (boundary is not null && Affine.At(boundary, point) > _step / 2)
                _patches.Keep(Within(plane, boundary, _step / 4));
            else if (Hole is null)
                (Hole, _stopAt) = (Describe(cell, new Line(point, normal)), _complex.Work.Spent + MostWorkAfterHole);
        }
    }

    /// <summary>Names the point halfway across the hole, where it is plain to see.</summary>
    private Fault Describe(Cell cell, Line across)
    {
        double far = across.Clip(_outerFacets, 0, 2).Leave;
        Cell? opposite = null;
        foreach (Cell other in _complex.Cells)
        {
            if (across.Clip(other.Facets, 0, far) is var (enter, leave) && enter <= leave)
                (far, opposite) = (enter, other);
        }

        // In homogeneous coordinates the far side may be at infinity.
        Frame frame = _complex.Frame;
        double[] middle = frame.ToInputs(across.At((far - _step) / 2));
        double width = 2 * Math.Sqrt(middle.Zip(frame.ToInputs(across.At(-_step)), (a, b) => (a - b) * (a - b)).Sum());
        string place = opposite is null ? Invariant($"next to region {cell.Region + 1}") : Invariant($"between regions {cell.Region + 1} and {opposite.Region + 1}");
        return new Fault(
            ProblemKind.NonConvexDomain,
            _complex.Partition.Regions[cell.Region].Position,
            $"No region holds the point {_complex.Partition.Describe(middle)}, in a gap about {Numbers.Rounded(width, 3)} wide {place}, so the domain has a hole or is not convex.",
            "Add the missing region, or narrow 'min' and 'max' to a convex part. If the gap is from rounding, export more digits or raise the tolerance.")
        { Point = middle };
    }
}
