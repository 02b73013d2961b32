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

    /// <summary>
    /// A constraint as it looks from within a plane. Stating the plane as two more rows instead would leave the LP
    /// nearly singular.
    /// </summary>
    private static double[] Within(double[] plane, double[] constraint, double slack)
    {
        double cosine = Affine.At(constraint, plane) - constraint[^1];
        double[] projected = Affine.Difference(constraint, Affine.Scaled(plane, cosine), -slack);
        if (Affine.Steepness(projected) < Step / 100)
            Array.Clear(projected, 0, projected.Length - 1);
        return projected;
    }

    private void RequireCovered(Cell cell, double[] facet)
    {
        if (cell.Ceiling(facet) < -Step)
            return;

        double[] plane = Affine.Scaled(facet, 1, -Step);
        double[] normal = [.. facet.Take(facet.Length - 1)];
        var patches = new Stack<double[][]>();
        patches.Push([.. cell.Facets.Where(other => other != facet).Select(other => Within(plane, other, 2 * Step))]);
        while (patches.Count > 0)
        {
            double[][] patch = patches.Pop();
            (double[] center, double width) = complex.Solver.LargestBall(patch);
            if (width < NarrowestPatch)
                continue;

            complex.Work.Spend((outerFacets.Length + (2L * complex.Cells.Count)) * facet.Length);
            double[] point = new Line(center, normal).At(-Affine.At(plane, center));
            if (Array.Find(outerFacets, outer => Affine.At(outer, point) > Step / 2) is double[] boundary)
            {
                patches.Push([.. patch, Within(plane, boundary, 0)]);
                continue;
            }

            Cell neighbour = DeepestCell(point, cell) ?? throw Hole(cell, new Line(point, normal));
            foreach (double[] side in neighbour.Facets)
            {
                double[] inside = Within(plane, side, 2 * Step);
                if (!Affine.IsConstant(inside))
                {
                    patches.Push([.. patch, Affine.Scaled(inside, -1)]);
                    patch = [.. patch, inside];
                }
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
    private ProblemException Hole(Cell cell, Line across)
    {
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
