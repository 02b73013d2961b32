using Latte.Model;

namespace Latte.Logic;

/// <summary>Espresso's last gasp: when the loop has settled, looks for new primes that can replace two old ones.</summary>
internal static class Gasp
{
    /// <summary>How many new primes one reduced cube may start.</summary>
    private const int MostPartners = 8;

    public static Cover Perturb(Specification function, Expander expander, Cover cover)
    {
        Cover primes = ExpandPairs(function, expander, Reducer.ReduceEach(function, cover));
        return Irredundant.Exchange(function, cover, primes);
    }

    /// <summary>EXPAND_GASP: the primes that hold at least two of the reduced cubes.</summary>
    private static Cover ExpandPairs(Specification function, Expander expander, Cover reduced)
    {
        var index = new CubeIndex(reduced, function.Work);
        var primes = new Cover(reduced.Space);
        var partners = new List<int>();
        Span<ulong> blocked = stackalloc ulong[reduced.Space.Words];
        Span<ulong> joined = stackalloc ulong[reduced.Space.Words];
        for (int i = 0; i < reduced.Count; i++)
        {
            function.Implicants.Start(reduced[i], blocked);
            index.FindInside(blocked, partners);
            int firstNew = primes.Count;
            foreach (int partner in partners)
            {
                reduced[i].CopyTo(joined);
                Bits.And(joined, reduced[partner]);
                if (partner > i && primes.Count < firstNew + MostPartners && function.Implicants.Admits(joined))
                    primes.Add(joined);
            }
        }

        for (int i = 0; i < primes.Count; i++)
            expander.Grow(primes[i], index);
        return primes;
    }
}
