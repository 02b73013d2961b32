using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>Complements a cover, output by output, by splitting on inputs and merging the halves.</summary>
internal sealed class Complement
{
    private readonly CubeSpace _inputs;
    private readonly WorkMeter _work;
    private readonly long _stopAt;
    private readonly int _mostCubes;
    private readonly int[] _counts;
    private readonly ulong[] _universe;
    private readonly ulong[] _common;

    private Complement(CubeSpace space, int mostCubes, long mostWork, WorkMeter work)
    {
        _inputs = new CubeSpace(space.InputCount, 0);
        _work = work;
        _stopAt = work.Spent + mostWork;
        _mostCubes = mostCubes;
        _counts = new int[_inputs.Words << 6];
        _universe = new ulong[_inputs.Words];
        _common = new ulong[_inputs.Words];
    }

    /// <summary>The complement, or null when it takes more cubes or work than allowed: it can be exponentially large.</summary>
    public static Cover? Of(Cover cover, int mostCubes, long mostWork, WorkMeter work)
    {
        CubeSpace space = cover.Space;
        var complement = new Complement(space, mostCubes, mostWork, work);
        var result = new Cover(space);
        var single = new Cover(complement._inputs);
        var blank = new ulong[space.Words];
        for (int output = 0; output < space.OutputCount; output++)
        {
            single.Clear();
            for (int i = 0; i < cover.Count; i++)
            {
                if (space.HasOutput(cover[i], output))
                    single.Add(cover[i][..space.InputWords]);
            }

            if (complement.Invert(single) is not Cover inverse || result.Count + inverse.Count > mostCubes)
                return null;
            for (int i = 0; i < inverse.Count; i++)
            {
                inverse[i].CopyTo(blank);
                space.SetOnlyOutput(result.Add(blank), output);
            }
        }

        return result.MergeOutputs();
    }

    /// <summary>Complements a cover without outputs, and uses it up.</summary>
    private Cover? Invert(Cover cover)
    {
        _work.Spend(64 + (16L * cover.Count * _inputs.Words));
        if (_work.Spent > _stopAt)
            return null;

        var result = new Cover(_inputs);
        if (cover.Count == 0)
        {
            result.Add(_universe);
            return result;
        }

        // By De Morgan, each literal common to all cubes gives a cube of its own.
        Span<ulong> common = _common;
        cover[0].CopyTo(common);
        for (int i = 1; i < cover.Count; i++)
            Bits.And(common, cover[i]);
        foreach (int part in Bits.Members(common))
            Bits.Set(result.Add(_universe), part ^ 1);
        for (int i = 0; i < cover.Count; i++)
        {
            Bits.AndNot(cover[i], common);
            if (Bits.IsEmpty(cover[i]))
                return result;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        int literal = ChooseSplit(cover);
        if (Invert(Cofactor(cover, literal)) is not Cover with || Invert(Cofactor(cover, literal ^ 1)) is not Cover without)
            return null;
        return Merge(cover, literal, with, without, result) && result.Count <= _mostCubes ? result : null;
    }

    /// <summary>The busiest input among those that appear in both polarities, or else among all.</summary>
    private int ChooseSplit(Cover cover)
    {
        Array.Clear(_counts, 0, _counts.Length);
        for (int i = 0; i < cover.Count; i++)
        {
            foreach (int part in Bits.Members(cover[i]))
                _counts[part]++;
        }

        int best = 0;
        long bestScore = 0;
        for (int part = 0; part < 2 * _inputs.InputCount; part += 2)
        {
            int rarer = Math.Min(_counts[part], _counts[part + 1]);
            long score = (rarer > 0 ? 1L << 60 : 0) + ((long)(_counts[part] + _counts[part + 1]) << 28) + rarer;
            if (score > bestScore)
                (best, bestScore) = (part, score);
        }

        return best;
    }

    private Cover Cofactor(Cover cover, int literal)
    {
        var result = new Cover(_inputs, cover.Count);
        for (int i = 0; i < cover.Count; i++)
        {
            if (!Bits.Has(cover[i], literal ^ 1))
                Bits.Clear(result.Add(cover[i]), literal);
        }

        return result;
    }

    /// <summary>
    /// Joins the two halves' complements. A cube that misses the other half's cubes too needs no literal for the
    /// split, and may then swallow cubes from the other side.
    /// </summary>
    private bool Merge(Cover cover, int literal, Cover with, Cover without, Cover result)
    {
        _work.Spend(((long)with.Count + without.Count) * cover.Count * _inputs.Words);
        if (_work.Spent > _stopAt)
            return false;

        var free = new Cover(_inputs);
        var bound = new Cover(_inputs, with.Count + without.Count);
        Classify(with, literal, cover, free, bound);
        int freeFromWith = free.Count;
        int boundFromWith = bound.Count;
        Classify(without, literal ^ 1, cover, free, bound);

        _work.Spend((long)free.Count * (bound.Count + free.Count) * _inputs.Words);
        if (_work.Spent > _stopAt)
            return false;

        int keptFromWithout = result.Count;
        for (int i = freeFromWith; i < free.Count; i++)
        {
            if (!AnyContains(free, 0, freeFromWith, free[i]))
                result.Add(free[i]);
        }

        int keptEnd = result.Count;
        for (int i = 0; i < freeFromWith; i++)
        {
            if (!AnyContains(result, keptFromWithout, keptEnd, free[i]))
                result.Add(free[i]);
        }

        for (int i = 0; i < bound.Count; i++)
        {
            if (!(i < boundFromWith ? AnyContains(free, freeFromWith, free.Count, bound[i]) : AnyContains(free, 0, freeFromWith, bound[i])))
                result.Add(bound[i]);
        }

        return true;
    }

    private void Classify(Cover half, int literal, Cover cover, Cover free, Cover bound)
    {
        var across = new Cover(_inputs, cover.Count);
        for (int i = 0; i < cover.Count; i++)
        {
            if (Bits.Has(cover[i], literal ^ 1))
                across.Add(cover[i]);
        }

        for (int i = 0; i < half.Count; i++)
        {
            ReadOnlySpan<ulong> cube = half[i];
            int other = 0;
            while (other < across.Count && !_inputs.InputsMeet(cube, across[other]))
                other++;
            if (other == across.Count)
                free.Add(cube);
            else
                Bits.Set(bound.Add(cube), literal);
        }
    }

    private static bool AnyContains(Cover cover, int start, int end, ReadOnlySpan<ulong> cube)
    {
        for (int i = start; i < end; i++)
        {
            if (Bits.IsSubset(cover[i], cube))
                return true;
        }

        return false;
    }
}
