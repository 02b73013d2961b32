using Latte.Logic;
using Latte.Model;

namespace Latte.Exact.Tables;

/// <summary>
/// A lower bound that needs no list of primes. Points of which no two lie in one implicant need a cube each, and that
/// cube has a literal for every direction in which its point is blocked. The search keeps a point in each cube of a cover.
/// </summary>
internal sealed class IndependentPoints
{
    /// <summary>It ends after this many rounds over the cubes without progress.</summary>
    private const int Patience = 1000;

    private readonly Specification _function;
    private readonly Cover _cover;
    private readonly Coverage _coverage;
    private readonly Cover _points;
    private readonly SeededRandom _random = new();
    private readonly List<int> _partners = [];
    private readonly List<int> _near = [];
    private readonly CubeIndex _index;

    private IndependentPoints(Specification function, Cover cover)
    {
        (_function, _cover, _coverage, _points) = (function, cover, function.CoverageBy(cover), cover.Copy());
        for (int i = 0; i < cover.Count; i++)
        {
            NarrowToOwnPoint(i, _points[i]);
            cover.Space.NarrowToPoint(_points[i], _random);
        }

        _index = new CubeIndex(_points, function.Work);
    }

    /// <param name="function">The function.</param>
    /// <param name="cover">An irredundant cover of it.</param>
    /// <param name="stopAt">The reading of the work meter at which to stop.</param>
    public static CoverBound Bound(Specification function, Cover cover, long stopAt)
    {
        var search = new IndependentPoints(function, cover);
        for (int idle = 0; idle < Patience && function.Work.Spent < stopAt; idle++)
        {
            bool isTight = true;
            for (int i = 0; i < cover.Count && function.Work.Spent < stopAt; i++)
            {
                long badness = search.Badness(i, search._points[i]);
                isTight &= badness == 0;
                if (badness > 0 && search.Move(i, badness))
                    idle = 0;
            }

            if (isTight)
                break;
        }

        return search.Count();
    }

    /// <summary>Leaves out points, those with the most partners first, until the rest have none.</summary>
    private CoverBound Count()
    {
        (int Point, int Blocked, int[] Partners)[] all = [.. Enumerable.Range(0, _cover.Count).Select(i => (i, FindPartners(i, _points[i]), _partners.ToArray()))];
        var kept = new HashSet<int>();
        foreach ((int point, _, int[] partners) in all.OrderBy(entry => entry.Partners.Length))
        {
            if (!partners.Any(kept.Contains))
                kept.Add(point);
        }

        return new CoverBound(kept.Count, kept.Count == all.Length ? all.Sum(entry => (long)entry.Blocked) : 0);
    }

    /// <summary>Tries another point of a cube, near the present one or anywhere, and keeps it unless it is worse. True when it is better.</summary>
    private bool Move(int cube, long badness)
    {
        CubeSpace space = _cover.Space;
        Span<ulong> point = stackalloc ulong[space.Words];
        _points[cube].CopyTo(point);
        Bits.AndNot(point, _cover[cube]);
        int choices = Bits.Count(point);
        if (choices == 0)
            return false;

        int part = Bits.Nth(point, _random.Next(choices));
        (_random.Next(4) == 0 ? _cover : _points)[cube].CopyTo(point);
        if (part < 2 * space.BinaryCount)
            Bits.Clear(point, part ^ 1);
        space.SetOnly(point, part);
        if (!NarrowToOwnPoint(cube, point))
            return false;

        space.NarrowToPoint(point, _random);
        long after = Badness(cube, point);
        if (after <= badness)
            _index.Replace(cube, point);
        return after < badness;
    }

    /// <summary>Narrows part of a cube to one output and to inputs that no other cube covers, if there are any.</summary>
    private bool NarrowToOwnPoint(int cube, Span<ulong> part)
    {
        _coverage.Index.SetLive(cube, false);
        bool found = _coverage.FindGap(part.ToArray(), part);
        _coverage.Index.SetLive(cube, true);
        return found;
    }

    /// <summary>Partners weigh most. Then come the cube's literals that the point does not show to be needed.</summary>
    private long Badness(int cube, ReadOnlySpan<ulong> point) =>
        _cover.Space.LiteralCount(_cover[cube]) - FindPartners(cube, point) + ((long)_partners.Count << 32);

    /// <summary>Finds the other cubes' points that share an implicant with one, and returns the input parts that are blocked for it.</summary>
    private int FindPartners(int cube, ReadOnlySpan<ulong> point)
    {
        Span<ulong> blocked = stackalloc ulong[point.Length];
        Span<ulong> joined = stackalloc ulong[point.Length];
        _function.Work.Spend(400);
        _function.Implicants.Start(point, blocked);
        _index.FindInside(blocked, _near);
        _partners.Clear();
        foreach (int other in _near)
        {
            point.CopyTo(joined);
            Bits.And(joined, _points[other]);
            if (other != cube && _function.Implicants.Admits(joined))
                _partners.Add(other);
        }

        return _cover.Space.LiteralCount(blocked);
    }
}
