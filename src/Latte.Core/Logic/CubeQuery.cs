using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>One cube, prepared for comparing with the blocks of a <see cref="CubeIndex"/>.</summary>
internal sealed class CubeQuery(CubeSpace space)
{
    /// <summary>For each binary literal, the part whose exclusion conflicts with it.</summary>
    private readonly int[] _conflicts = new int[space.BinaryCount];
    private readonly int[] _outputs = new int[space.OutputCount];

    /// <summary>The multi-valued inputs that the cube restricts, each with the values that it allows.</summary>
    private readonly List<(MultiValuedInput Input, int Start, int End)> _restricted = [];
    private readonly int[] _values = new int[space.InputCount - space.BinaryCount];
    private int _conflictCount;
    private int _outputCount;
    private int _valueCount;

    /// <summary>The work of comparing with some blocks.</summary>
    public long Cost(int blocks) => (blocks + 2L) * (_conflictCount + _valueCount + 4);

    /// <param name="cube">The cube to ask about.</param>
    /// <param name="ignored">Binary literals that conflict with none of the cubes to be compared; may be empty.</param>
    public void Prepare(ReadOnlySpan<ulong> cube, ReadOnlySpan<ulong> ignored)
    {
        int conflicts = 0;
        int outputs = 0;
        for (int w = 0; w < space.InputWords; w++)
        {
            for (ulong parts = cube[w] & space.BinaryParts[w] & (ignored.IsEmpty ? ulong.MaxValue : ~ignored[w]); parts != 0; parts &= parts - 1)
                _conflicts[conflicts++] = ((w << 6) + Bits.Lowest(parts)) ^ 1;
        }

        for (int w = space.InputWords; w < cube.Length; w++)
        {
            for (ulong parts = space.OutputParts[w] & ~cube[w]; parts != 0; parts &= parts - 1)
                _outputs[outputs++] = (w << 6) + Bits.Lowest(parts);
        }

        (_conflictCount, _outputCount) = (conflicts, outputs);
        if (space.MultiValued.Length > 0)
            PrepareMultiValued(cube);
    }

    /// <summary>Of some cubes of a block, those that share a point and an output with this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Meeting(ReadOnlySpan<ulong> excluding, ulong cubes)
    {
        foreach (int part in new ReadOnlySpan<int>(_conflicts, 0, _conflictCount))
            cubes &= ~excluding[part];
        for (int i = 0; i < _restricted.Count; i++)
            cubes &= ~ApartBy(i, excluding);
        return WithSharedOutput(excluding, cubes);
    }

    /// <summary>Where none of some cubes of a block meets this one, marks the input parts that alone keep one apart.</summary>
    /// <returns>The cubes that only their outputs keep apart.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MarkBlockedInputs(ReadOnlySpan<ulong> excluding, ulong cubes, Span<ulong> blocked)
    {
        var conflicts = new ReadOnlySpan<int>(_conflicts, 0, _conflictCount);
        ulong once = 0;
        ulong twice = 0;
        foreach (int part in conflicts)
        {
            twice |= once & excluding[part];
            once |= excluding[part];
        }

        for (int i = 0; i < _restricted.Count; i++)
        {
            ulong apart = ApartBy(i, excluding);
            twice |= once & apart;
            once |= apart;
        }

        ulong adjacent = WithSharedOutput(excluding, cubes & once & ~twice);
        if (adjacent != 0)
        {
            foreach (int part in conflicts)
                blocked[part >> 6] |= ((adjacent & excluding[part]) != 0 ? 1UL : 0) << (part ^ 1);
            if (_restricted.Count > 0)
                MarkBlockedValues(excluding, adjacent, blocked);
        }

        return cubes & ~once;
    }

    private void MarkBlockedValues(ReadOnlySpan<ulong> excluding, ulong adjacent, Span<ulong> blocked)
    {
        for (int i = 0; i < _restricted.Count; i++)
        {
            ulong apart = adjacent & ApartBy(i, excluding);
            foreach (int part in Bits.Members(apart == 0 ? [] : _restricted[i].Input.Parts))
            {
                if ((apart & ~excluding[part]) != 0)
                    Bits.Set(blocked, part);
            }
        }
    }

    /// <summary>The cubes that exclude every value that this one allows a multi-valued input.</summary>
    private ulong ApartBy(int restricted, ReadOnlySpan<ulong> excluding)
    {
        ulong apart = ulong.MaxValue;
        for (int i = _restricted[restricted].Start; i < _restricted[restricted].End; i++)
            apart &= excluding[_values[i]];
        return apart;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong WithSharedOutput(ReadOnlySpan<ulong> excluding, ulong cubes)
    {
        ulong without = cubes;
        for (int i = 0; without != 0 && i < _outputCount; i++)
            without &= excluding[_outputs[i]];
        return cubes & ~without;
    }

    private void PrepareMultiValued(ReadOnlySpan<ulong> cube)
    {
        _restricted.Clear();
        _valueCount = 0;
        foreach (MultiValuedInput input in space.MultiValued)
        {
            if (!Bits.Overlap(input.Parts, cube))
                continue;
            int start = _valueCount;
            foreach (int part in Bits.Members(input.Parts))
            {
                if (!Bits.Has(cube, part))
                    _values[_valueCount++] = part;
            }

            _restricted.Add((input, start, _valueCount));
        }
    }
}
