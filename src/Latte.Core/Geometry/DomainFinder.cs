using Latte.Model;

namespace Latte.Geometry;

/// <summary>Derives the outer facets of a set of regions: those that no region crosses.</summary>
internal sealed class DomainFinder
{
    /// <summary>A loop that rides a constraint lands a rounding error outside it, and must still count as inside.</summary>
    public const double BoundarySlack = 1e-9;

    private readonly CellComplex _complex;
    private readonly double _overstep;
    private readonly List<double[]> _points;
    private readonly List<OuterFacet> _outer = [];

    /// <param name="complex">The regions.</param>
    /// <param name="overstep">How far a region may reach beyond a facet without crossing it.</param>
    public DomainFinder(CellComplex complex, double overstep)
    {
        (_complex, _overstep) = (complex, overstep);
        _points = [.. complex.Cells.SelectMany(cell => cell.Points)];
        foreach (Cell cell in complex.Cells)
        {
            for (int i = 0; i < cell.Facets.Length; i++)
            {
                double[] facet = cell.Facets[i];
                if (!IsKnown(facet) && !CutsOffAnyPoint(facet) && LargestExcess(facet) is double excess)
                    _outer.Add(new OuterFacet(facet, cell.SourceFacets[i], excess));
            }
        }

        DropRedundant();
    }

    /// <summary>The outer facets in the frame's coordinates.</summary>
    public double[][] Facets => [.. _outer.Select(facet => facet.InFrame)];

    public Domain ToDomain()
    {
        IEnumerable<DomainFacet> facets = _outer.Where(facet => !Affine.IsConstant(facet.Source)).Select(facet => InFileUnits(facet.Source, facet.Excess));

        // A bound near the horizon looks redundant in homogeneous coordinates.
        if (_complex.Frame.IsHomogeneous)
            facets = facets.Concat(_complex.Bounds.Where(bound => !_outer.Exists(facet => facet.Source == bound)).Select(bound => InFileUnits(bound, 0)));
        return new Domain([.. facets]);
    }

    private DomainFacet InFileUnits(double[] source, double excess)
    {
        Frame frame = _complex.Frame;
        double length = Affine.Steepness(frame.Convert(source));
        double largest = frame.Scales.Select((scale, i) => Math.Abs(source[i]) * scale).Max();
        double[] tidy = [.. source.Select((value, i) => Numbers.Tidy(value, 1e-13 * largest / frame.Reach(i)))];
        return new DomainFacet(tidy, Numbers.RoundUp(((BoundarySlack + excess) * length) + (1e-15 * frame.Magnitude(source))));
    }

    private bool IsKnown(double[] facet)
    {
        _complex.Work.Spend(2L * _outer.Count);
        return _outer.Exists(known => Math.Abs(known.InFrame[0] - facet[0]) < BoundarySlack && Affine.Distance(known.InFrame, facet) < BoundarySlack / 10);
    }

    private bool CutsOffAnyPoint(double[] facet)
    {
        int beyond = _points.FindIndex(point => Affine.At(facet, point) > _overstep);
        _complex.Work.Spend((long)(beyond < 0 ? _points.Count : beyond) * facet.Length);

        // A point that refutes one facet tends to refute more, so it moves forward.
        if (beyond >= 0)
            (_points[beyond], _points[beyond / 16]) = (_points[beyond / 16], _points[beyond]);
        return beyond >= 0;
    }

    /// <summary>How far the regions reach beyond a facet, or null when one truly crosses it.</summary>
    private double? LargestExcess(double[] facet)
    {
        double excess = 0;
        _complex.Work.Spend((long)_complex.Cells.Count * facet.Length);
        foreach (Cell cell in _complex.Cells)
        {
            if (cell.Reach(facet, excess, _complex.Solver) is not Optimum farthest)
                continue;
            if (farthest.Value > _overstep)
            {
                _points.Add(farthest.Point);
                return null;
            }

            excess = farthest.Value;
        }

        return excess;
    }

    /// <summary>The facets that are overstepped most go first. Among the rest, a declared bound outlives a region's copy of it.</summary>
    private void DropRedundant()
    {
        foreach (OuterFacet facet in Enumerable.Reverse(_outer).OrderByDescending(facet => Math.Max(facet.Excess, BoundarySlack / 10)).ToArray())
        {
            double[][] others = [.. _outer.Where(other => !ReferenceEquals(other, facet)).Select(other => other.InFrame)];
            if (!Affine.IsConstant(facet.Source) && _complex.Solver.Maximize(others, facet.InFrame)?.Value <= facet.Excess + (BoundarySlack / 10))
                _outer.Remove(facet);
        }
    }

    private sealed record OuterFacet(double[] InFrame, double[] Source, double Excess);
}
