using Latte.Exact.Covering;
using Latte.Logic;
using Latte.Model;

namespace Latte.Exact.Tables;

/// <summary>
/// Solves a covering table that has too many rows to list. It has a row for each of some points, which gives a lower
/// bound, and takes in more points from wherever the best choice for those leaves a gap.
/// </summary>
internal sealed class GrowingTable(Specification function, Cover cover, Cover primes, Budget budget)
{
    /// <summary>Of this many points in a gap, the one that the fewest primes hold becomes a row.</summary>
    private const int PointsPerGap = 12;

    private const long MostEntries = 30_000_000;

    private readonly CubeIndex _columns = new(cover.Concat(primes.Distinct().Except(cover)), function.Work);
    private readonly List<int[]> _rows = [];
    private readonly SeededRandom _random = new();

    /// <summary>The best cover, or the given one if the work meter passes <paramref name="stopAt"/> first.</summary>
    public (Cover Cubes, CoverBound Bound) Solve(long stopAt)
    {
        Coverage byOthers = function.CoverageBy(cover);
        for (int i = 0; i < cover.Count && function.Work.Spent < stopAt; i++)
        {
            byOthers.Index.SetLive(i, false);
            AddRowForGap(byOthers, cover[i]);
            byOthers.Index.SetLive(i, true);
        }

        CoverBound bound = default;
        while (function.Work.Spent < stopAt && _rows.Sum(row => (long)row.Length) < MostEntries)
        {
            (Cover choice, CoverBound solved) = new PrimeTable(_columns.Cubes, cover.Count, [.. _rows]).Solve(budget, budget.After(0.1, stopAt));
            bound = bound.Or(solved);
            if (!Espresso.IsCheaper(choice, cover))
                break;

            int known = _rows.Count;
            Coverage coverage = function.CoverageBy(choice);
            for (int i = 0; i < cover.Count; i++)
                AddRowForGap(coverage, cover[i]);
            if (_rows.Count == known)
                return (choice, bound);
        }

        return (cover, bound);
    }

    private void AddRowForGap(Coverage coverage, ReadOnlySpan<ulong> cube)
    {
        Span<ulong> gap = stackalloc ulong[cube.Length];
        Span<ulong> point = stackalloc ulong[cube.Length];
        if (!coverage.FindGap(cube, gap))
            return;

        var holding = new List<int>();
        int[]? shortest = null;
        for (int i = 0; i < PointsPerGap; i++)
        {
            gap.CopyTo(point);
            cover.Space.NarrowToPoint(point, _random);
            _columns.FindMeeting(point, holding);
            shortest = holding.Count >= shortest?.Length ? shortest : [.. holding];
        }

        _rows.Add(shortest!);
    }
}
