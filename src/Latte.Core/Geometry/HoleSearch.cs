using Latte.Model;

namespace Latte.Geometry;

/// <summary>
/// Looks for points that lie inside all outer facets but in no region. Such a set must border some region, so it is
/// enough to step just across every facet and see that other regions cover what is found there.
/// </summary>
internal sealed class HoleSearch(CellComplex complex, double[][] outerFacets)
{
    private const double Step = CellComplex.Crack;

    /// <summary>A patch of a facet narrower than this lies along the edge where cracks meet.</summary>
    private const double NarrowestPatch = 10 * CellComplex.Crack;

    public static void RequireNone(CellComplex complex, double[][] outerFacets)
    {
        var search = new HoleSearch(complex, outerFacets);
        foreach (Cell cell in complex.Cells)
        {
            foreach (double[] facet in cell.Facets)
                search.RequireCovered(cell, facet);
        }
    }

    /// <summary>A wall whose margin is measured within the plane of a facet.</summary>
    private static Wall Along(double[] facet, double[] wall, double constant)
    {
        double cosine = Affine.At(wall, facet) - wall[^1];
        return new Wall(Affine.Scaled(wall, 1, constant), Math.Sqrt(Math.Max(0, 1 - (cosine * cosine))));
    }

    private void RequireCovered(Cell cell, double[] facet)
    {
        if (cell.Ceiling(facet) < -Step)
            return;

        var patches = new Stack<Wall[]>();
        patches.Push([
            new Wall(Affine.Scaled(facet, -1, Step), 0),
            new Wall(Affine.Scaled(facet, 1, -1.1 * Step), 0),
            .. cell.Facets.Where(other => other != facet).Select(other => Along(facet, other, -2 * Step)),
        ]);
        while (patches.Count > 0)
        {
            Wall[] patch = patches.Pop();
            (double[] point, double width) = complex.Solver.WidestMargin(patch);
            if (width < NarrowestPatch)
                continue;

            complex.Work.Spend((outerFacets.Length + (2L * complex.Cells.Count)) * facet.Length);
            if (Array.Find(outerFacets, outer => Affine.At(outer, point) > Step / 100) is double[] boundary)
            {
                patches.Push([.. patch, Along(facet, boundary, 0)]);
                continue;
            }

            Cell neighbour = DeepestCell(point, cell) ?? throw Hole(cell, facet, point);
            foreach (double[] side in neighbour.Facets)
            {
                patches.Push([.. patch, Along(facet, Affine.Scaled(side, -1), 2 * Step)]);
                patch = [.. patch, Along(facet, side, -2 * Step)];
            }
        }
    }

    private Cell? DeepestCell(double[] point, Cell except)
    {
        Cell? deepest = null;
        double least = 1.5 * Step;
        foreach (Cell cell in complex.Cells)
        {
            double excess = cell.Excess(point, least);
            if (excess < least && cell != except)
                (deepest, least) = (cell, excess);
        }

        return deepest;
    }

    /// <summary>Names the point halfway across the hole, where it is plain to see.</summary>
    private ProblemException Hole(Cell cell, double[] facet, double[] edge)
    {
        var across = new Line(edge, facet.AsSpan(0, edge.Length).ToArray());
        double far = across.Clip(outerFacets, Step, 1).Leave;
        foreach (Cell other in complex.Cells)
        {
            (double enter, double leave) = across.Clip(other.Facets, 0, far);
            far = enter <= leave ? enter : far;
        }

        string witness = complex.Partition.Describe(complex.Frame.ToInputs(across.At((far - Step) / 2)));
        return new ProblemException(
            ProblemKind.NonConvexDomain,
            complex.Partition.Regions[cell.Region].Position,
            $"No region holds the point {witness}, next to region {cell.Region + 1}, so the domain has a hole or is not convex. A lattice form needs a convex domain. Add the missing region, narrow 'min' and 'max' to a convex part, or export with more digits if the gap is from rounding.");
    }
}
