using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>
/// Two points with no law at or above the function at the first and at or below it at the second. A function that is
/// continuous between two points has such a law, so the line between them holds a fault.
/// </summary>
internal sealed record Obstruction(double[] Start, double[] End);

/// <summary>Where two cells that meet differ most.</summary>
/// <param name="First">The earlier cell.</param>
/// <param name="Second">The later one.</param>
/// <param name="Size">The difference, as a share of the output's range.</param>
/// <param name="Point">A point that both hold and at which it is plain to see.</param>
/// <param name="IsOverlap">Whether they share more than a crack.</param>
internal sealed record Jump(int First, int Second, double Size, double[] Point, bool IsOverlap);

/// <summary>Measures how far one output is from being continuous, and explains it.</summary>
internal sealed class JumpFinder(OutputScale scale, Tiling tiling)
{
    private const double Touching = 10 * LinearProgram.FeasibilityTolerance;

    private readonly CellComplex _complex = scale.Complex;

    /// <summary>The largest jump and the largest disagreement in an overlap, of those above a size, among cells that share points.</summary>
    public List<Jump> Largest(double least)
    {
        var jumps = new List<Jump>();
        foreach ((int first, int second) in tiling.Neighbours)
        {
            if (!IsFoldedAlongFacet(first, second, least) && Measure(first, second, Touching, least) is Jump jump)
                jumps.Add(jump);
        }

        return [.. jumps.GroupBy(jump => jump.IsOverlap).Select(kind => kind.OrderByDescending(jump => jump.Size).First())];
    }

    public Fault Describe(Jump jump)
    {
        double[] inputs = _complex.Frame.ToInputs(jump.Point);
        (double a, double b) = (Affine.At(scale.SourceLaw(jump.First), inputs), Affine.At(scale.SourceLaw(jump.Second), inputs));
        (int first, int second) = (_complex.Cells[jump.First].Region, _complex.Cells[jump.Second].Region);
        string values = Invariant($"region {first + 1} gives {Numbers.Rounded(a, 9)} and region {second + 1} gives {Numbers.Rounded(b, 9)}");
        (string name, string size, string place) = (Wording.Quote(scale.Name), Numbers.Rounded(Math.Abs(a - b), 3), _complex.Partition.Describe(inputs));
        SourcePosition position = _complex.Partition.Regions[second].Position;
        return jump.IsOverlap
            ? new Fault(ProblemKind.ConflictingRegions, position, $"Two regions overlap and differ in {name} by {size}: at {place}, {values}.", "Cut one region back.") { Point = inputs }
            : Discontinuity(position, inputs, $"{name} jumps by {size} at {place}: {values}.");
    }

    public Fault Describe(Obstruction obstruction)
    {
        var line = Line.Between(obstruction.Start, obstruction.End);
        var stretches = _complex.Cells
            .Select((cell, index) => (Cell: index, Span: line.Clip(cell.Facets, 3 * tiling.Gap, 1)))
            .Where(stretch => stretch.Span.Enter <= stretch.Span.Leave)
            .ToList();
        var meetings =
            from a in stretches
            from b in stretches
            where a.Cell < b.Cell
            let enter = Math.Max(a.Span.Enter, b.Span.Enter)
            let leave = Math.Min(a.Span.Leave, b.Span.Leave)
            where enter <= leave
            let gap = Affine.Difference(scale.CellLaws[a.Cell], scale.CellLaws[b.Cell])
            orderby Math.Max(Math.Abs(Affine.At(gap, line.At(enter))), Math.Abs(Affine.At(gap, line.At(leave)))) descending
            select Measure(a.Cell, b.Cell, 3 * tiling.Gap, 0);

        return meetings.OfType<Jump>().FirstOrDefault() is Jump jump ? Describe(jump) : Discontinuity(
            _complex.Partition.Regions[0].Position,
            _complex.Frame.ToInputs(line.At(0.5)),
            $"{Wording.Quote(scale.Name)} is not continuous between {Locate(obstruction.Start)} and {Locate(obstruction.End)}.");
    }

    private static Fault Discontinuity(SourcePosition position, double[] point, string finding) =>
        new(ProblemKind.Discontinuity, position, finding, "Correct the laws. If the jump is from rounding, export more digits or raise the tolerance.") { Point = point };

    /// <summary>The usual case, which needs no LP: the cells lie on either side of the plane on which their laws are equal.</summary>
    private bool IsFoldedAlongFacet(int first, int second, double least)
    {
        double[] gap = Affine.Difference(scale.CellLaws[first], scale.CellLaws[second]);
        double steepness = Affine.Steepness(gap);
        _complex.Work.Spend(64L * gap.Length);
        return gap.Sum(Math.Abs) <= least || (Bounds(first, 1) && Bounds(second, -1)) || (Bounds(first, -1) && Bounds(second, 1));

        bool Bounds(int cell, double sign) =>
            Array.Exists(_complex.Cells[cell].Facets, facet => Affine.Distance(gap, Affine.Scaled(facet, sign * steepness)) <= least);
    }

    /// <summary>Null when the cells are farther apart than a width, or differ by less than a size.</summary>
    private Jump? Measure(int first, int second, double apart, double least)
    {
        try
        {
            return MeasureShared(first, second, apart, least);
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.Unproven)
        {
            // What two cells share can be too thin for an LP. No proof rests on this: a jump that is missed here obstructs the search.
            return null;
        }
    }

    private Jump? MeasureShared(int first, int second, double apart, double least)
    {
        double[][] shared = [.. _complex.Cells[first].Facets, .. _complex.Cells[second].Facets];
        if (_complex.Solver.BallAbove(shared, -apart) is not Optimum ball)
            return null;

        // Across a crack the cells share no point, so both grow until they touch.
        double growth = Math.Max(0, -ball.Value) + (2 * LinearProgram.FeasibilityTolerance);
        double[][] touching = [.. shared.Select(facet => Affine.Scaled(facet, 1, -growth))];
        double[] gap = Affine.Difference(scale.CellLaws[first], scale.CellLaws[second]);
        Optimum? up = _complex.Solver.Maximize(touching, gap, least);
        if ((_complex.Solver.Maximize(touching, Affine.Scaled(gap, -1), up?.Value ?? least) ?? up) is not Optimum worst)
            return null;

        // The tip of a needle moves much farther than its facets. The jump is concave in the growth, so this still bounds it from above.
        double[] signed = Affine.Scaled(gap, Math.Sign(Affine.At(gap, worst.Point)));
        if (apart == Touching && _complex.Solver.Maximize([.. shared.Select(facet => Affine.Scaled(facet, 1, -2 * growth))], signed)?.Value > (2 * worst.Value) - least)
            return null;

        bool overlap = ball.Value > 10 * Math.Min(tiling.Crack, 1e-5);
        double[] inner = overlap ? ball.Point : _complex.Solver.Maximize(touching, _complex.Frame.One())?.Point ?? ball.Point;
        return new Jump(first, second, worst.Value, overlap || _complex.Frame.IsHomogeneous ? Line.Between(inner, worst.Point).At(0.875) : worst.Point, overlap);
    }

    private string Locate(double[] point) => _complex.Partition.Describe(_complex.Frame.ToInputs(point));
}
