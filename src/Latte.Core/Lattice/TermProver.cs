using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>
/// The LPs that prove a max-min form equal to a function: no term exceeds it anywhere, and at every point some term
/// reaches it. Nothing here assumes that the function is continuous.
/// </summary>
internal sealed class TermProver(Surface surface)
{
    private const double Tolerance = OutputLaws.ProofTolerance;

    private readonly HashSet<ulong[]> _implicants = new(ArrayComparer<ulong>.Instance);

    /// <summary>Points at which a term exceeds the function, at most one from each cell. None for an implicant.</summary>
    public List<Sample> FindExcess(ulong[] term, int most)
    {
        var found = new List<Sample>();
        if (_implicants.Contains(term))
            return found;

        int[] laws = Bits.ToArray(term);
        surface.Complex.Work.Spend((long)surface.CellCount * (term.Length + 2));
        for (int cell = 0; cell < surface.CellCount && found.Count < most; cell++)
        {
            if (!surface.AnyStaysBelow(cell, term) && HighestPoint(cell, laws) is { Value: > Tolerance } highest)
                found.Add(surface.SampleAt(cell, highest.Point));
        }

        if (found.Count == 0)
            _implicants.Add(term);
        return found;
    }

    /// <summary>
    /// Splits a cell into pieces, on each of which one term reaches the function, and returns the terms used.
    /// At a point that none reaches it asks <paramref name="supply"/> for one; null if that has none to give.
    /// </summary>
    public List<ulong[]>? Cover(int cell, List<ulong[]> terms, Func<Sample, ulong[]?> supply)
    {
        var used = new List<ulong[]>();
        var pieces = new Stack<(double[][] Facets, ulong[][] Tried)>();
        pieces.Push((surface.Complex.Cells[cell].Facets, []));
        while (pieces.Count > 0)
        {
            (double[][] facets, ulong[][] tried) = pieces.Pop();
            Optimum ball = surface.Complex.Solver.LargestBall(facets);
            if (ball.Value <= LinearProgram.FeasibilityTolerance)
                continue;

            Sample sample = surface.SampleAt(cell, ball.Point);
            if ((WidestTerm(cell, terms, sample) ?? supply(sample)) is not ulong[] term)
                return null;
            if (tried.Contains(term))
                throw TooSteep(cell);
            if (!used.Contains(term))
                used.Add(term);

            foreach (int law in Bits.ToArray(term).Where(law => surface.SinksBelow(cell, law)))
            {
                double[] tooLow = Affine.Scaled(surface.Height(cell, law), 1, Tolerance);
                pieces.Push(([.. facets, tooLow], [.. tried, term]));
                facets = [.. facets, Affine.Scaled(tooLow, -1)];
            }
        }

        return used;
    }

    private Optimum HighestPoint(int cell, int[] laws) => surface.Complex.Solver.WidestMargin(
        surface.Complex.Cells[cell].Facets.Select(facet => new Wall(facet, 0))
            .Concat(laws.Select(law => new Wall(Affine.Scaled(surface.Height(cell, law), -1), 1))));

    /// <summary>Of the terms that reach the function at a sample, the one likely to leave the fewest pieces.</summary>
    private ulong[]? WidestTerm(int cell, List<ulong[]> terms, Sample sample)
    {
        surface.Complex.Work.Spend(3L * terms.Count);
        ulong[]? widest = null;
        int fewest = int.MaxValue;
        foreach (ulong[] term in terms)
        {
            if (Bits.IsSubset(term, sample.Above) && surface.CountMaySink(cell, term) is int cuts && cuts < fewest)
                (widest, fewest) = (term, cuts);
        }

        return widest;
    }

    /// <summary>For when an LP's answer does not survive being evaluated.</summary>
    public ProblemException TooSteep(int cell) => new(
        ProblemKind.Unproven,
        surface.Complex.Partition.Regions[surface.Complex.Cells[cell].Region].Position,
        $"The laws are too steep, next to the output's range, for the result to be proven in double precision. Bound the inputs more tightly with 'min' and 'max'.");
}
