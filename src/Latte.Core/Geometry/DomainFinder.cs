using Latte.Model;

namespace Latte.Geometry;

/// <summary>Derives a domain's outer facets, and proves that the regions fill the polyhedron that these bound.</summary>
internal static class DomainFinder
{
    /// <summary>A loop that rides a constraint lands a rounding error outside it, and must still count as inside.</summary>
    private const double BoundarySlack = 1e-9;

    public static Domain Find(CellComplex complex)
    {
        List<OuterFacet> outer = FindOuterFacets(complex);
        DropRedundant(outer, complex.Solver);
        HoleSearch.RequireNone(complex, [.. outer.Select(facet => facet.InFrame)]);

        Frame frame = complex.Frame;
        IEnumerable<DomainFacet> facets = outer.Where(facet => !Affine.IsConstant(facet.Source)).Select(facet => InFileUnits(facet.Source, facet.Excess));

        // A bound near the horizon looks redundant in homogeneous coordinates.
        if (frame.IsHomogeneous)
            facets = facets.Concat(complex.Bounds.Where(bound => !outer.Exists(facet => facet.Source == bound)).Select(bound => InFileUnits(bound, 0)));

        int count = frame.Centers.Length;
        return new Domain([.. facets], [.. Enumerable.Range(0, count).Select(i => RangeFinder.Find(complex, _ => Affine.Axis(count, i, 1)))], frame);

        DomainFacet InFileUnits(double[] source, double excess)
        {
            double length = Affine.Steepness(frame.Convert(source));
            double largest = frame.Scales.Select((scale, i) => Math.Abs(source[i]) * scale).Max();
            double[] tidy = [.. source.Select((value, i) => Numbers.Tidy(value, 1e-13 * largest / (i < source.Length - 1 ? frame.Reach(i) : 1)))];
            double rounding = 1e-15 * source.Select((value, i) => Math.Abs(value) * (i < source.Length - 1 ? frame.Reach(i) : 1)).Sum();
            return new DomainFacet(tidy, Numbers.RoundUp(((BoundarySlack + excess) * length) + rounding));
        }
    }

    /// <summary>An outer facet is a region's facet that no region crosses.</summary>
    private static List<OuterFacet> FindOuterFacets(CellComplex complex)
    {
        List<double[]> points = [.. complex.Cells.SelectMany(cell => cell.Extremes)];
        var outer = new List<OuterFacet>();
        foreach (Cell cell in complex.Cells)
        {
            for (int i = 0; i < cell.Facets.Length; i++)
            {
                double[] facet = cell.Facets[i];
                complex.Work.Spend((long)outer.Count * facet.Length);
                if (outer.Exists(known => Affine.Distance(known.InFrame, facet) < BoundarySlack / 10) || CutsOffAny(facet, points, complex.Work))
                    continue;
                if (LargestExcess(facet, complex, points) is double excess)
                    outer.Add(new OuterFacet(facet, cell.SourceFacets[i], excess));
            }
        }

        return outer;
    }

    private static bool CutsOffAny(double[] facet, List<double[]> points, WorkMeter work)
    {
        int beyond = points.FindIndex(point => Affine.At(facet, point) > CellComplex.Crack);
        work.Spend((long)(beyond < 0 ? points.Count : beyond) * facet.Length);

        // A point that refutes one facet tends to refute more, so it moves forward.
        if (beyond >= 0)
            (points[beyond], points[beyond / 16]) = (points[beyond / 16], points[beyond]);
        return beyond >= 0;
    }

    /// <summary>How far the regions reach beyond a facet, or null when one truly crosses it.</summary>
    private static double? LargestExcess(double[] facet, CellComplex complex, List<double[]> points)
    {
        double excess = 0;
        complex.Work.Spend((long)complex.Cells.Count * facet.Length);
        foreach (Cell cell in complex.Cells)
        {
            if (cell.Ceiling(facet) <= excess)
                continue;
            Optimum farthest = cell.Maximize(facet, complex.Solver);
            if (farthest.Value > CellComplex.Crack)
            {
                points.Add(farthest.Point);
                return null;
            }

            excess = Math.Max(excess, farthest.Value);
        }

        return excess;
    }

    /// <summary>Goes from the back, so that a declared bound outlives a region's copy of it.</summary>
    private static void DropRedundant(List<OuterFacet> outer, PolyhedronSolver solver)
    {
        for (int i = outer.Count - 1; i >= 0; i--)
        {
            OuterFacet facet = outer[i];
            IEnumerable<double[]> others = outer.Where((_, other) => other != i).Select(other => other.InFrame);
            if (!Affine.IsConstant(facet.Source) && solver.Maximize(others, facet.InFrame)?.Value <= facet.Excess + (BoundarySlack / 10))
                outer.RemoveAt(i);
        }
    }

    private sealed record OuterFacet(double[] InFrame, double[] Source, double Excess);
}
