using Latte.Lattice;

namespace Latte.Exact.Lattices;

/// <summary>The terms of a search, which change only in ways that the LPs have proven.</summary>
internal sealed class ProvenTerms(TermSearch search)
{
    /// <summary>For each piece, the terms that its proof rests on; null until it has been proven here.</summary>
    private readonly List<ulong[]>?[] _usedIn = new List<ulong[]>[search.Surface.Pieces.Count];

    private readonly List<ulong[]> _untouched = [.. search.Terms!];

    public List<ulong[]> Terms => search.Terms!;

    /// <summary>Replaces some terms if the form stays equal to the function. If not, the points that show it become samples.</summary>
    public bool TryReplace(List<ulong[]> removed, List<ulong[]> added, bool learnsAll = true)
    {
        if (added.Count(search.IsImplicant) < added.Count)
            return false;

        List<ulong[]> terms = [.. Terms.Except(removed), .. added];
        HashSet<ulong[]> gone = [.. removed.Except(added)];
        var proofs = new List<(int Piece, List<ulong[]>? Used)>();
        search.Surface.Complex.Work.Spend(16L * _usedIn.Length);
        for (int piece = 0; piece < _usedIn.Length && (learnsAll || proofs is not [.., (_, null)]); piece++)
        {
            if ((_usedIn[piece] ??= search.Prover.Cover(piece, Terms, KeepAsSample))?.Exists(gone.Contains) != false)
                proofs.Add((piece, search.Prover.Cover(piece, terms, KeepAsSample)));
        }

        if (proofs.Exists(proof => proof.Used is null))
            return false;
        proofs.ForEach(proof => _usedIn[proof.Piece] = proof.Used);
        search.Terms = terms;
        return true;
    }

    /// <summary>New terms can make an old one needless.</summary>
    public void DropNeedless()
    {
        if (Terms.SequenceEqual(_untouched))
            return;
        foreach (ulong[] term in Terms.OrderByDescending(term => Bits.Count(term)).ToArray())
            TryReplace([term], [], learnsAll: false);
    }

    private ulong[]? KeepAsSample(Sample sample)
    {
        search.Samples.Add(sample);
        return null;
    }
}
