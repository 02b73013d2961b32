using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>
/// The LPs that prove a max-min form equal to a function: no term exceeds it anywhere, and at every point some term
/// reaches it. Nothing here assumes that the function is continuous.
/// </summary>
internal sealed class TermProver(Surface surface)
{
    private readonly HashSet<ulong[]> _implicants = new(ArrayComparer<ulong>.Instance);
    private readonly Remainder _uncovered = new(surface.Complex.Frame.Dimension, surface.Complex.Work);

    /// <summary>Points at which a term exceeds the function, at most one from each piece. None for an implicant.</summary>
    public List<Sample> FindExcess(ulong[] term, int most)
    {
        var found = new List<Sample>();
        if (_implicants.Contains(term))
            return found;

        int[] laws = Bits.ToArray(term);
        surface.Complex.Work.Spend((long)surface.Pieces.Count * (term.Length + 2));
        for (int piece = 0; piece < surface.Pieces.Count && found.Count < most; piece++)
        {
            if (!surface.AnyStaysBelow(piece, term) && HighestPoint(piece, laws) is Optimum highest)
                found.Add(surface.SampleAt(piece, highest.Point));
        }

        if (found.Count == 0)
            _implicants.Add(term);
        return found;
    }

    /// <summary>
    /// Splits a piece into parts, on each of which one term reaches the function, and returns the terms used.
    /// At a point that none reaches it asks <paramref name="supply"/> for one; null if that has none to give.
    /// </summary>
    public List<ulong[]>? Cover(int piece, List<ulong[]> terms, Func<Sample, ulong[]?> supply)
    {
        Sample middle = surface.SampleAt(piece, surface.Pieces[piece].Center);
        if (WidestTerm(piece, terms, middle) is ulong[] whole && !Bits.ToArray(whole).Any(law => surface.SinksBelow(piece, law)))
            return [whole];

        var used = new List<ulong[]>();
        _uncovered.Start(surface.Pieces[piece].Facets, LinearProgram.FeasibilityTolerance);
        while (_uncovered.Next() is Optimum ball)
        {
            Sample sample = surface.SampleAt(piece, ball.Point);
            if ((WidestTerm(piece, terms, sample) ?? supply(sample)) is not ulong[] term)
                return null;
            if (!used.Contains(term))
                used.Add(term);
            if (_uncovered.Depth >= used.Count)
                throw TooSteep(piece);
            _uncovered.Remove(Bits.ToArray(term).Where(law => surface.SinksBelow(piece, law)).Select(law => Affine.Scaled(surface.Height(piece, law), -1, -surface.Tolerance)));
        }

        return used;
    }

    private Optimum? HighestPoint(int piece, int[] laws) =>
        surface.Complex.Solver.MaximizeSmallest(surface.Pieces[piece].Facets, laws.Select(law => surface.Height(piece, law)), surface.Tolerance);

    /// <summary>Of the terms that reach the function at a sample, the one likely to leave the fewest pieces.</summary>
    private ulong[]? WidestTerm(int piece, List<ulong[]> terms, Sample sample)
    {
        surface.Complex.Work.Spend(3L * terms.Count);
        ulong[]? widest = null;
        int fewest = int.MaxValue;
        foreach (ulong[] term in terms)
        {
            if (Bits.IsSubset(term, sample.Above) && surface.CountMaySink(piece, term) is int cuts && cuts < fewest)
                (widest, fewest) = (term, cuts);
        }

        return widest;
    }

    /// <summary>For when an LP's answer does not survive being evaluated.</summary>
    public ProblemException TooSteep(int piece) => new(
        ProblemKind.Unproven,
        surface.Complex.Partition.Regions[surface.Complex.Cells[surface.Pieces[piece].Cell].Region].Position,
        $"The laws are too steep, next to the output's range, for the result to be proven in double precision. Bound the inputs more tightly with 'min' and 'max'.");
}
