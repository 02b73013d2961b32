using Latte.Model;

namespace Latte.Logic;

/// <summary>Finds essential primes: those with a point that no other prime holds. Every prime cover has them.</summary>
internal static class Essentials
{
    /// <summary>A prime not settled after this many points stays in the loop, which costs only time.</summary>
    private const int MostProbes = 16;

    public static (Cover Essential, Cover Others) Split(Specification function, Cover primes)
    {
        Coverage coverage = function.CoverageBy(primes);
        var essential = new Cover(primes.Space);
        var others = new Cover(primes.Space);
        for (int i = 0; i < primes.Count; i++)
        {
            coverage.Index.SetLive(i, false);
            int firstRival = coverage.Index.Cubes.Count;
            (IsEssential(function, primes[i], coverage) ? essential : others).Add(primes[i]);
            for (int rival = firstRival; rival < coverage.Index.Cubes.Count; rival++)
                coverage.Index.SetLive(rival, false);
            coverage.Index.SetLive(i, true);
        }

        return (essential, others);
    }

    /// <summary>
    /// Probes points that no other cube covers. One that cannot step out of the prime in any direction proves it
    /// essential. One that can lies in a rival implicant, whose points need no probe.
    /// </summary>
    private static bool IsEssential(Specification function, ReadOnlySpan<ulong> prime, Coverage coverage)
    {
        CubeSpace space = function.Space;
        Span<ulong> point = stackalloc ulong[space.Words];
        Span<ulong> blocked = stackalloc ulong[space.Words];
        Span<ulong> exits = stackalloc ulong[space.Words];
        for (int probe = 0; probe < MostProbes && coverage.FindGap(prime, point); probe++)
        {
            space.NarrowToPoint(point);
            function.Implicants.FindBlockedParts(point, blocked);
            prime.CopyTo(exits);
            Bits.AndNot(exits, blocked);
            if (Bits.IsEmpty(exits))
                return true;

            Bits.Clear(point, Bits.Nth(exits, 0));
            GrowInside(prime, point, function.Implicants);
            coverage.Index.Add(point);
        }

        return false;
    }

    private static void GrowInside(ReadOnlySpan<ulong> prime, Span<ulong> rival, ImplicantTest implicants)
    {
        Span<ulong> spare = stackalloc ulong[rival.Length];
        rival.CopyTo(spare);
        Bits.AndNot(spare, prime);
        foreach (int part in Bits.Members(spare))
        {
            Bits.Clear(rival, part);
            if (!implicants.Admits(rival))
                Bits.Set(rival, part);
        }
    }
}
