using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;

namespace Latte.Controllers;

/// <summary>Guards a partition whose own evaluator takes the cheapest region, where Latte's would take the first.</summary>
internal static class CostOverlaps
{
    /// <summary>Looks at every pair of cells, because the search for faults may stop at the first that it finds.</summary>
    /// <exception cref="ProblemException">Two overlap and differ by more than their tolerance.</exception>
    public static void RequireNone(CellComplex complex, Tiling tiling, ToleranceLadder[] ladders)
    {
        double[] bounds = [.. ladders.Select(ladder => ladder.WidestErrorBound / ladder.Laws.Scale.Span)];
        foreach (Cell second in complex.Cells)
        {
            complex.Work.Spend((long)second.Cell * second.Box.Length);
            foreach (Cell first in complex.Cells.Take(second.Cell).Where(first => first.Box.Zip(second.Box, (a, b) => a.Low < b.High && b.Low < a.High).All(meets => meets)))
            {
                double[][] shared = [.. first.Facets, .. second.Facets];
                if (complex.Solver.BallAbove(shared, 10 * Math.Min(tiling.Crack, 1e-5)) is Optimum ball && ladders.Where((ladder, i) => Differ(ladder.Laws.Scale, first, second, shared, bounds[i])).Any())
                    throw Refusal(complex, first, second, ball.Point);
            }
        }
    }

    private static bool Differ(OutputScale scale, Cell first, Cell second, double[][] shared, double bound) =>
        ((double[])[1, -1]).Any(sign => scale.Complex.Solver.Maximize(shared, Affine.Scaled(Affine.Difference(scale.CellLaws[first.Cell], scale.CellLaws[second.Cell]), sign), bound) is not null);

    private static ProblemException Refusal(CellComplex complex, Cell first, Cell second, double[] point) => new(
        ProblemKind.OverlapByCost,
        complex.Partition.Regions[second.Region].Position,
        $"Regions {first.Region + 1} and {second.Region + 1} overlap around {complex.Partition.Describe(complex.Frame.ToInputs(point))} and their laws differ. The file has {complex.Partition.CostName}, so its own code takes the cheaper region, which Latte does not support. Remove the overlaps before exporting, or set Overlap to 'first' to take the first region.");
}
