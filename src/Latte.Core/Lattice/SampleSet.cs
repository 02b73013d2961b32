namespace Latte.Lattice;

/// <summary>
/// The points that guide the search. A term must hold a law from every sample's <c>Below</c>, or it would exceed the
/// function there; and it equals the function at the samples whose <c>Above</c> holds all its laws.
/// </summary>
internal sealed class SampleSet(int lawCount, WorkMeter work)
{
    /// <summary>Each law of a term is chosen by this many words of samples. The latest tell most, because they are the nearest.</summary>
    private const int MostWordsCounted = 48;

    private readonly HashSet<ulong[]> _seen = new(ArrayComparer<ulong>.Instance);

    /// <summary>For each law, the samples at which it is at or below the function.</summary>
    private readonly ulong[][] _belowAt = [.. Enumerable.Range(0, lawCount).Select(_ => new ulong[1])];

    public List<Sample> All { get; } = [];

    public void Add(Sample sample)
    {
        if (!_seen.Add([.. sample.Above, .. sample.Below]))
            return;
        if (All.Count == 64 * _belowAt[0].Length)
        {
            for (int law = 0; law < lawCount; law++)
                Array.Resize(ref _belowAt[law], 2 * _belowAt[law].Length);
        }

        foreach (int law in Bits.Members(sample.Below))
            Bits.Set(_belowAt[law], All.Count);
        All.Add(sample);
    }

    /// <summary>Takes in a law that came after the samples.</summary>
    public void AddLaw(int law, Surface surface)
    {
        for (int i = 0; i < All.Count; i++)
        {
            surface.Compare(All[i], law);
            if (Bits.Has(All[i].Below, law))
                Bits.Set(_belowAt[law], i);
        }
    }

    /// <summary>
    /// A short term of allowed laws that exceeds the function at no sample, and would at some sample without any one
    /// of its laws. It has others than the preferred ones only where it must. Null when there is none; <paramref name="obstacle"/> is then a sample where all allowed laws exceed it.
    /// </summary>
    public ulong[]? FindTerm(ulong[] allowed, ulong[] preferred, out Sample? obstacle)
    {
        var chosen = new List<int>();
        ulong[] open = OpenSamples(chosen);
        while (!Bits.IsEmpty(open))
        {
            int[] words = LatestWords(open);
            if ((MostOftenBelow(preferred, open, words) ?? MostOftenBelow(allowed, open, words)) is not int law)
            {
                obstacle = All[(64 * words[0]) + Bits.Nth([open[words[0]]], 0)];
                return null;
            }

            chosen.Add(law);
            Bits.AndNot(open, _belowAt[law]);
        }

        var term = new ulong[allowed.Length];
        foreach (int law in chosen.OrderBy(law => Bits.Has(preferred, law)).ToArray())
        {
            chosen.Remove(law);
            if (!Bits.IsEmpty(OpenSamples(chosen)))
            {
                chosen.Add(law);
                Bits.Set(term, law);
            }
        }

        obstacle = null;
        return term;
    }

    /// <summary>The samples at which all these laws exceed the function.</summary>
    private ulong[] OpenSamples(List<int> laws)
    {
        var open = new ulong[Bits.WordsFor(All.Count)];
        open.AsSpan().Fill(ulong.MaxValue);
        open[^1] >>= -All.Count;
        foreach (int law in laws)
            Bits.AndNot(open, _belowAt[law]);
        work.Spend((long)laws.Count * open.Length);
        return open;
    }

    private static int[] LatestWords(ulong[] open)
    {
        var words = new List<int>();
        for (int w = open.Length - 1; w >= 0 && words.Count < MostWordsCounted; w--)
        {
            if (open[w] != 0)
                words.Add(w);
        }

        return [.. words];
    }

    private int? MostOftenBelow(ulong[] allowed, ulong[] open, int[] words)
    {
        int? best = null;
        int most = 0;
        foreach (int law in Bits.Members(allowed))
        {
            ulong[] below = _belowAt[law];
            int count = 0;
            foreach (int w in words)
                count += Bits.Count(open[w] & below[w]);
            work.Spend(words.Length);
            if (count > most)
                (best, most) = (law, count);
        }

        return best;
    }
}
