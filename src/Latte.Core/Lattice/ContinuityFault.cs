using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>
/// Explains why there is no lattice form. A function that is continuous between two points has a law that is at or
/// above it at the first and at or below it at the second. So where no law is, the line between them holds the fault.
/// </summary>
internal static class ContinuityFault
{
    public static ProblemException Between(OutputLaws laws, double[] start, double[] end)
    {
        CellComplex complex = laws.Complex;
        var line = Line.Between(start, end);
        var stretches = complex.Cells
            .Select(cell => (Cell: cell, Span: line.Clip(cell.Facets, 3 * CellComplex.Crack, 1)))
            .Where(stretch => stretch.Span.Enter <= stretch.Span.Leave)
            .ToList();
        var meetings =
            from a in stretches
            from b in stretches
            where a.Cell.Region < b.Cell.Region
            let enter = Math.Max(a.Span.Enter, b.Span.Enter)
            let leave = Math.Min(a.Span.Leave, b.Span.Leave)
            where enter <= leave
            let gap = complex.Frame.Convert(Affine.Difference(laws.SourceLaw(a.Cell), laws.SourceLaw(b.Cell)))
            let size = Math.Max(Math.Abs(Affine.At(gap, line.At(enter))), Math.Abs(Affine.At(gap, line.At(leave))))
            orderby size descending
            select (First: a.Cell, Second: b.Cell, Gap: gap);

        foreach ((Cell first, Cell second, double[] gap) in meetings)
        {
            if (Describe(laws, first, second, gap) is ProblemException fault)
                return fault;
        }

        return new ProblemException(
            ProblemKind.Discontinuity,
            complex.Partition.Regions[0].Position,
            $"{Name(laws)} is not continuous between {Locate(complex, start)} and {Locate(complex, end)}, so it has no lattice form. Correct the regions there, or export them with more digits.");
    }

    /// <summary>Finds a point that both cells hold and at which their laws clearly differ.</summary>
    private static ProblemException? Describe(OutputLaws laws, Cell first, Cell second, double[] gap)
    {
        CellComplex complex = laws.Complex;
        double[][] shared = [.. first.Facets, .. second.Facets];
        Optimum ball = complex.Solver.LargestBall(shared);
        bool overlap = ball.Value > 10 * CellComplex.Crack;

        // Across a crack the cells share no point, so both grow until they touch.
        double growth = Math.Max(0, -ball.Value) + (10 * LinearProgram.FeasibilityTolerance);
        double[][] touching = [.. shared.Select(facet => Affine.Scaled(facet, 1, -growth))];
        if (complex.Solver.Maximize(touching, gap) is not Optimum up || complex.Solver.Maximize(touching, Affine.Scaled(gap, -1)) is not Optimum down)
            return null;

        double[] inner = overlap ? ball.Point : complex.Solver.Maximize(touching, complex.Frame.One())?.Point ?? ball.Point;
        double[] worst = (up.Value >= down.Value ? up : down).Point;
        double[] point = overlap || complex.Frame.IsHomogeneous ? Line.Between(inner, worst).At(0.875) : worst;
        double[] inputs = complex.Frame.ToInputs(point);
        (double a, double b) = (Affine.At(laws.SourceLaw(first), inputs), Affine.At(laws.SourceLaw(second), inputs));
        string values = Invariant($"region {first.Region + 1} gives {Numbers.Rounded(a, 9)} and region {second.Region + 1} gives {Numbers.Rounded(b, 9)}");
        string size = Numbers.Rounded(Math.Abs(a - b), 3);
        SourcePosition position = complex.Partition.Regions[second.Region].Position;
        return overlap
            ? new ProblemException(
                ProblemKind.ConflictingRegions,
                position,
                $"Two regions overlap and differ in {Name(laws)} by {size}: at {Locate(complex, point)}, {values}. No lattice form can equal both. Cut one region back.")
            : new ProblemException(
                ProblemKind.Discontinuity,
                position,
                $"{Name(laws)} jumps by {size} at {Locate(complex, point)}: {values}. Only a continuous function has a lattice form. Correct the laws, or export them with more digits if the jump is from rounding.");
    }

    private static string Name(OutputLaws laws) => Wording.Quote(laws.Complex.Partition.OutputNames[laws.Output]);

    private static string Locate(CellComplex complex, double[] point) => complex.Partition.Describe(complex.Frame.ToInputs(point));
}
