using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>What <see cref="Complement"/> may spend on all outputs together. A complement can be exponentially large.</summary>
internal readonly record struct ComplementBudget(int MostCubes, long MostWork)
{
    /// <summary>For a complement that there is no way around.</summary>
    public static ComplementBudget Needed => new(MostCubes: 400_000, MostWork: 8_000_000_000);
}

/// <summary>Complements a cover, output by output, by splitting on inputs and merging the halves.</summary>
internal sealed class Complement
{
    /// <summary>Merging compares every cube with the cover. Past this many pairs, the halves are just put side by side.</summary>
    private const long MostMergePairs = 1 << 23;

    private readonly CubeSpace _inputs;
    private readonly WorkMeter _work;
    private readonly int[] _counts;
    private readonly ulong[] _universe;
    private readonly ulong[] _common;
    private long _stopAt;
    private int _mostCubes;

    private Complement(CubeSpace space, WorkMeter work)
    {
        _inputs = space.WithOutputs(0);
        _work = work;
        _counts = new int[_inputs.Words << 6];
        _universe = new ulong[_inputs.Words];
        _common = new ulong[_inputs.Words];
    }

    /// <summary>The complements of those outputs for which the budget is enough.</summary>
    /// <param name="cover">The cover.</param>
    /// <param name="outputs">The outputs to complement.</param>
    /// <param name="budget">The budget. An output may take a quarter of what is left, or more if it is among the last.</param>
    /// <param name="work">The meter to charge.</param>
    /// <param name="failed">The outputs for which it was not enough.</param>
    public static Cover Of(Cover cover, int[] outputs, ComplementBudget budget, WorkMeter work, out List<int> failed)
    {
        CubeSpace space = cover.Space;
        var complement = new Complement(space, work);
        var result = new Cover(space);
        var single = new Cover(complement._inputs);
        var blank = new ulong[space.Words];
        long stopAt = work.Spent + budget.MostWork;
        failed = [];
        for (int done = 0; done < outputs.Length; done++)
        {
            single.Truncate(0);
            for (int i = 0; i < cover.Count; i++)
            {
                if (space.HasOutput(cover[i], outputs[done]))
                    single.Add(cover[i][..space.InputWords]);
            }

            int shares = Math.Min(4, outputs.Length - done);
            complement._stopAt = work.Spent + ((stopAt - work.Spent) / shares);
            complement._mostCubes = (budget.MostCubes - result.Count) / shares;
            Cover? inverse = complement.Invert(single);
            if (inverse is null)
                failed.Add(outputs[done]);
            for (int i = 0; i < inverse?.Count; i++)
            {
                inverse[i].CopyTo(blank);
                space.SetOnlyOutput(result.Add(blank), outputs[done]);
            }
        }

        return result.MergeOutputs();
    }

    /// <summary>Complements a cover without outputs, and uses it up.</summary>
    private Cover? Invert(Cover cover)
    {
        if (!Spend(128 + (16L * cover.Count * _inputs.Words)))
            return null;

        var result = new Cover(_inputs);
        if (cover.Count == 0)
        {
            result.Add(_universe);
            return result;
        }

        if (TakeCommonLiterals(cover, result))
            return result;

        RuntimeHelpers.EnsureSufficientExecutionStack();
        (ulong[] one, ulong[] other) = Halves(cover, ChooseSplit(cover));
        if (Invert(Cofactor(cover, one)) is not Cover first || Invert(Cofactor(cover, other)) is not Cover second)
            return null;
        return Merge(cover, (first, one, other), (second, other, one), result) && result.Count <= _mostCubes ? result : null;
    }

    /// <summary>
    /// Two cubes that divide a part's input between them. A multi-valued input is divided as a cube that excludes
    /// the part divides it, since going value by value would repeat the work for all values that behave alike.
    /// </summary>
    private (ulong[] One, ulong[] Other) Halves(Cover cover, int part)
    {
        var (one, other) = (new ulong[_inputs.Words], new ulong[_inputs.Words]);
        if (_inputs.OwnerOf(part) is not MultiValuedInput input)
        {
            Bits.Set(one, part ^ 1);
            Bits.Set(other, part);
            return (one, other);
        }

        int cube = 0;
        while (!Bits.Has(cover[cube], part))
            cube++;
        for (int w = 0; w < one.Length; w++)
            (one[w], other[w]) = (input.Parts[w] & ~cover[cube][w], input.Parts[w] & cover[cube][w]);
        return (one, other);
    }

    private bool Spend(long steps)
    {
        if (_work.Spent + steps > _stopAt)
            return false;
        _work.Spend(steps);
        return true;
    }

    /// <summary>By De Morgan, each literal common to all cubes gives a cube of its own. True when that leaves nothing to do.</summary>
    private bool TakeCommonLiterals(Cover cover, Cover result)
    {
        Span<ulong> common = _common;
        cover[0].CopyTo(common);
        for (int i = 1; i < cover.Count; i++)
            Bits.And(common, cover[i]);
        foreach (int part in Bits.Members(common))
        {
            if (_inputs.OwnerOf(part) is null)
                Bits.Set(result.Add(_universe), part ^ 1);
        }

        foreach (MultiValuedInput input in _inputs.MultiValued)
        {
            if (Bits.Overlap(input.Parts, common))
                Bits.AndNot(result.Add(input.Parts), common);
        }

        for (int i = 0; i < cover.Count; i++)
        {
            Bits.AndNot(cover[i], common);
            if (Bits.IsEmpty(cover[i]))
                return true;
        }

        return false;
    }

    /// <summary>A part of the busiest column among those that appear in both polarities, or else among all.</summary>
    private int ChooseSplit(Cover cover)
    {
        int[] counts = _counts;
        Span<ulong> used = _common;
        used.Clear();
        for (int i = 0; i < cover.Count; i++)
        {
            ReadOnlySpan<ulong> cube = cover[i];
            for (int w = 0; w < cube.Length; w++)
            {
                used[w] |= cube[w];
                for (ulong parts = cube[w]; parts != 0; parts &= parts - 1)
                    counts[(w << 6) + Bits.Lowest(parts)]++;
            }
        }

        int best = 0;
        long bestScore = 0;
        foreach (int part in Bits.Members(used))
        {
            int rarer = Math.Min(counts[part], counts[part ^ 1]);
            long score = (rarer > 0 ? 1L << 60 : 0) + ((long)(counts[part] + counts[part ^ 1]) << 28) + rarer;
            if (score > bestScore)
                (best, bestScore) = (part, score);
            counts[part] = counts[part ^ 1] = 0;
        }

        return best;
    }

    private Cover Cofactor(Cover cover, ulong[] half)
    {
        var result = new Cover(_inputs, cover.Count);
        for (int i = 0; i < cover.Count; i++)
        {
            if (_inputs.InputsMeet(cover[i], half))
                Bits.AndNot(result.Add(cover[i]), half);
        }

        return result;
    }

    /// <summary>
    /// Joins the two halves' complements. A cube that misses the other half's cubes too needs no literal for the
    /// split, and may then swallow cubes from the other side.
    /// </summary>
    private bool Merge(Cover cover, (Cover Cubes, ulong[] Half, ulong[] Other) first, (Cover Cubes, ulong[] Half, ulong[] Other) second, Cover result)
    {
        long cubes = first.Cubes.Count + second.Cubes.Count;
        if (cubes * cover.Count > MostMergePairs)
        {
            AddWithin(first.Cubes, first.Half, result);
            AddWithin(second.Cubes, second.Half, result);
            return Spend(8 * cubes * _inputs.Words);
        }

        if (!Spend(cubes * (8 + cover.Count) * _inputs.Words))
            return false;

        var free = new Cover(_inputs);
        var bound = new Cover(_inputs, first.Cubes.Count + second.Cubes.Count);
        Classify(first, cover, free, bound);
        (int freeFromFirst, int boundFromFirst) = (free.Count, bound.Count);
        Classify(second, cover, free, bound);
        if (!Spend((long)free.Count * (bound.Count + free.Count) * _inputs.Words))
            return false;

        int keptStart = result.Count;
        for (int i = freeFromFirst; i < free.Count; i++)
        {
            if (!AnyContains(free, 0, freeFromFirst, free[i]))
                result.Add(free[i]);
        }

        int keptEnd = result.Count;
        for (int i = 0; i < freeFromFirst; i++)
        {
            if (!AnyContains(result, keptStart, keptEnd, free[i]))
                result.Add(free[i]);
        }

        for (int i = 0; i < bound.Count; i++)
        {
            if (!(i < boundFromFirst ? AnyContains(free, freeFromFirst, free.Count, bound[i]) : AnyContains(free, 0, freeFromFirst, bound[i])))
                result.Add(bound[i]);
        }

        return true;
    }

    private void AddWithin(Cover cubes, ulong[] half, Cover result)
    {
        for (int i = 0; i < cubes.Count; i++)
        {
            if (_inputs.InputsMeet(cubes[i], half))
                Bits.Or(result.Add(cubes[i]), half);
        }
    }

    private void Classify((Cover Cubes, ulong[] Half, ulong[] Other) side, Cover cover, Cover free, Cover bound)
    {
        // A cube that lies within the half, or ignores the split, is in the cofactor whole, so nothing here meets it.
        var across = new Cover(_inputs, cover.Count);
        for (int i = 0; i < cover.Count; i++)
        {
            if ((Bits.Overlap(side.Half, cover[i]) || Bits.Overlap(side.Other, cover[i])) && !Bits.IsSubset(side.Half, cover[i]))
                across.Add(cover[i]);
        }

        for (int i = 0; i < side.Cubes.Count; i++)
        {
            ReadOnlySpan<ulong> cube = side.Cubes[i];
            int other = 0;
            while (other < across.Count && !_inputs.InputsMeet(cube, across[other]))
                other++;
            if (other == across.Count)
                free.Add(cube);
            else if (_inputs.InputsMeet(cube, side.Half))
                Bits.Or(bound.Add(cube), side.Half);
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
