using Latte.Model;

namespace Latte.Logic;

/// <summary>Finds essential primes: those with a point that no other prime holds. Every prime cover has them.</summary>
internal static class Essentials
{
    /// <summary>A prime not settled after this many points stays in the loop, which costs only time.</summary>
    private const int MostProbes = 4;

    public static (Cover Essential, Cover Others) Split(Specification function, Cover primes)
    {
        Coverage coverage = function.CoverageBy(primes);
        var essential = new Cover(primes.Space);
        var others = new Cover(primes.Space);
        for (int i = 0; i < primes.Count; i++)
        {
            coverage.Index.SetLive(i, false);
            (IsEssential(function, primes[i], coverage) ? essential : others).Add(primes[i]);
            coverage.Index.Truncate(primes.Count);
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
        Span<ulong> spare = stackalloc ulong[space.Words];
        for (int probe = 0; probe < MostProbes && coverage.FindGap(prime, point); probe++)
        {
            space.NarrowToPoint(point);
            function.Implicants.Start(point, blocked);
            prime.CopyTo(exits);
            Bits.AndNot(exits, blocked);
            if (Bits.IsEmpty(exits))
                return true;

            Bits.Clear(point, Bits.Nth(exits, 0));
            point.CopyTo(spare);
            Bits.AndNot(spare, prime);
            Bits.AndNot(spare, blocked);
            TakeIn(point, Bits.ToArray(spare), function.Implicants);
            coverage.Index.Add(point);
        }

        return false;
    }

    /// <summary>Frees the parts in a range that the rival can take in, trying many at once before it tries halves.</summary>
    private static void TakeIn(Span<ulong> rival, ReadOnlySpan<int> parts, ImplicantTest implicants)
    {
        foreach (int part in parts)
            Bits.Clear(rival, part);
        if (implicants.Admits(rival))
            return;

        foreach (int part in parts)
            Bits.Set(rival, part);
        if (parts.Length > 1)
        {
            TakeIn(rival, parts[..(parts.Length / 2)], implicants);
            TakeIn(rival, parts[(parts.Length / 2)..], implicants);
        }
    }
}
