using Latte.Model;

namespace Latte.Logic;

/// <summary>Espresso's EXPAND: grows cubes into primes, each in the direction that swallows the most other cubes.</summary>
internal sealed class Expander(Specification function)
{
    /// <summary>How many cubes within reach are compared as the next one to swallow.</summary>
    private const int MostRivals = 48;

    private const int LeastStride = 4;

    private readonly CubeSpace _space = function.Space;
    private readonly ImplicantTest _implicants = function.Implicants;
    private readonly WorkMeter _work = function.Work;
    private readonly List<int> _near = [];
    private readonly List<int> _reachable = [];
    private readonly List<long> _ranked = [];
    private readonly int[] _votes = new int[function.Space.Words << 6];

    /// <summary>Replaces a cover by primes, dropping the cubes that they swallow.</summary>
    /// <param name="cover">The cubes to grow.</param>
    /// <param name="inputsOnly">True to leave each cube's outputs as they are.</param>
    public Cover Expand(Cover cover, bool inputsOnly = false)
    {
        var waiting = new CubeIndex(cover, _work);
        var primes = new Cover(_space, cover.Count);
        foreach (int index in CubeOrder.LoneliestFirst(cover))
        {
            if (!waiting.IsLive(index))
                continue;
            waiting.SetLive(index, false);
            Span<ulong> prime = primes.Add(cover[index]);
            Grow(prime, waiting, inputsOnly);
            waiting.FindInside(prime, _near);
            foreach (int swallowed in _near)
                waiting.SetLive(swallowed, false);
        }

        return primes;
    }

    /// <summary>Grows an implicant into a prime, towards the live cubes of an index.</summary>
    public void Grow(Span<ulong> cube, CubeIndex targets, bool inputsOnly = false)
    {
        Span<ulong> blocked = stackalloc ulong[_space.Words];
        _implicants.Start(cube, blocked);
        if (inputsOnly)
            cube[_space.InputWords..].CopyTo(blocked[_space.InputWords..]);
        if (Bits.IsSubset(cube, blocked))
            return;

        // Only cubes that exclude every blocked part can ever be swallowed.
        targets.FindInside(blocked, _near);
        RankByDistance(cube, targets.Cubes);
        while (ChooseTarget(cube, blocked, targets.Cubes) is int target)
        {
            Bits.And(cube, targets.Cubes[target]);
            if (!Advance(cube, blocked))
                return;
        }

        Finish(cube, blocked, targets.Cubes);
    }

    /// <summary>Grows an implicant into a prime that swallows targets in a random order.</summary>
    public void GrowAtRandom(Span<ulong> cube, CubeIndex targets, SeededRandom random)
    {
        Span<ulong> blocked = stackalloc ulong[_space.Words];
        Span<ulong> joined = stackalloc ulong[_space.Words];
        _implicants.Start(cube, blocked);
        if (Bits.IsSubset(cube, blocked))
            return;

        targets.FindInside(blocked, _near);
        _work.Spend(8L * _near.Count);
        for (int left = _near.Count; left > 0; left--)
        {
            int pick = random.Next(left);
            (_near[pick], _near[left - 1]) = (_near[left - 1], _near[pick]);
            ReadOnlySpan<ulong> target = targets.Cubes[_near[left - 1]];
            if (!Bits.IsSubset(blocked, target) || Bits.IsSubset(cube, target))
                continue;
            cube.CopyTo(joined);
            Bits.And(joined, target);
            if (!_implicants.Admits(joined))
                continue;
            joined.CopyTo(cube);
            if (!Advance(cube, blocked))
                return;
        }

        Finish(cube, blocked, targets.Cubes);
    }

    /// <summary>With nothing left to swallow whole, overlaps the near cubes as much as possible.</summary>
    private void Finish(Span<ulong> cube, Span<ulong> blocked, Cover targets)
    {
        Span<ulong> trial = stackalloc ulong[_space.Words];
        RankFreeParts(cube, blocked, targets);
        for (int next = 0, stride = _ranked.Count / 2; !Bits.IsSubset(cube[.._space.InputWords], blocked); next++)
        {
            // In a wide table most parts are in nobody's way, so it pays to try many at once.
            for (; stride >= LeastStride; stride /= 2)
            {
                cube.CopyTo(trial);
                int end = Math.Min(next + stride, _ranked.Count);
                for (int i = next; i < end; i++)
                    Bits.Clear(trial, (int)_ranked[i]);
                Bits.Or(trial, blocked);
                if (_implicants.Admits(trial))
                {
                    trial.CopyTo(cube);
                    _implicants.Advance(cube, blocked);
                    (next, stride) = (end, _ranked.Count - end);
                }
            }

            if (next < _ranked.Count && !Bits.Has(blocked, (int)_ranked[next]))
            {
                Bits.Clear(cube, (int)_ranked[next]);
                _implicants.Advance(cube, blocked);
                stride = (Bits.Count(cube[.._space.InputWords]) - Bits.Count(blocked[.._space.InputWords])) / 4;
            }
        }

        // Once the inputs are settled, outputs do not get in each other's way.
        blocked.CopyTo(cube);
    }

    /// <summary>False when every part is blocked, so that the cube is prime.</summary>
    private bool Advance(ReadOnlySpan<ulong> cube, Span<ulong> blocked)
    {
        _implicants.Advance(cube, blocked);
        return !Bits.IsSubset(cube, blocked);
    }

    private void RankByDistance(ReadOnlySpan<ulong> cube, Cover targets)
    {
        _ranked.Clear();
        foreach (int target in _near)
        {
            ReadOnlySpan<ulong> other = targets[target];
            long distance = 0;
            for (int w = 0; w < cube.Length; w++)
                distance += Bits.Count(cube[w] & ~other[w]);
            _ranked.Add((distance << 32) + target);
        }

        _ranked.Sort();
        _work.Spend(16L * _ranked.Count);
    }

    /// <summary>The cube to swallow next: the one after which the most others are still within reach.</summary>
    private int? ChooseTarget(ReadOnlySpan<ulong> cube, ReadOnlySpan<ulong> blocked, Cover targets)
    {
        FindReachable(cube, blocked, targets);
        if (_reachable.Count <= 1)
            return _reachable.Count == 1 ? _reachable[0] : null;

        Span<ulong> joined = stackalloc ulong[_space.Words];
        Span<ulong> blockedAfter = stackalloc ulong[_space.Words];
        int best = -1;
        int bestScore = -1;
        foreach (int target in _reachable)
        {
            cube.CopyTo(joined);
            Bits.And(joined, targets[target]);
            blocked.CopyTo(blockedAfter);
            _implicants.LookAhead(joined, blockedAfter);
            int score = 0;
            foreach (int other in _reachable)
                score += Bits.IsSubset(blockedAfter, targets[other]) ? 1 : 0;
            _work.Spend(2 * _reachable.Count);
            if (score > bestScore)
                (best, bestScore) = (target, score);
            if (score == _reachable.Count)
                break;
        }

        return best;
    }

    /// <summary>Lists the nearest cubes that can be swallowed, and forgets those that no longer can.</summary>
    private void FindReachable(ReadOnlySpan<ulong> cube, ReadOnlySpan<ulong> blocked, Cover targets)
    {
        Span<ulong> joined = stackalloc ulong[_space.Words];
        _reachable.Clear();
        _work.Spend(4L * _ranked.Count);
        int kept = 0;
        for (int i = 0; i < _ranked.Count; i++)
        {
            int target = (int)_ranked[i];
            ReadOnlySpan<ulong> other = targets[target];
            if (!Bits.IsSubset(blocked, other) || Bits.IsSubset(cube, other))
                continue;
            if (_reachable.Count < MostRivals)
            {
                cube.CopyTo(joined);
                Bits.And(joined, other);
                if (!_implicants.Admits(joined))
                    continue;
                _reachable.Add(target);
            }

            _ranked[kept++] = _ranked[i];
        }

        _ranked.RemoveRange(kept, _ranked.Count - kept);
    }

    /// <summary>Orders the parts that a cube may take in by how many near cubes have them.</summary>
    private void RankFreeParts(ReadOnlySpan<ulong> cube, ReadOnlySpan<ulong> blocked, Cover targets)
    {
        _work.Spend(8L * _near.Count);
        foreach (int target in _near)
        {
            ReadOnlySpan<ulong> other = targets[target];
            if (!Bits.IsSubset(blocked, other))
                continue;
            for (int w = 0; w < cube.Length; w++)
            {
                for (ulong wanted = cube[w] & ~other[w]; wanted != 0; wanted &= wanted - 1)
                    _votes[(w << 6) + Bits.Lowest(wanted)]++;
            }
        }

        _ranked.Clear();
        for (int w = 0; w < cube.Length; w++)
        {
            for (ulong free = cube[w] & ~blocked[w]; free != 0; free &= free - 1)
            {
                int part = (w << 6) + Bits.Lowest(free);
                _ranked.Add(((long)(int.MaxValue - _votes[part]) << 32) + part);
                _votes[part] = 0;
            }
        }

        _ranked.Sort();
    }
}
