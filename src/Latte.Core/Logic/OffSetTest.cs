using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>The fast <see cref="ImplicantTest"/>, against a list of the OFF cubes.</summary>
internal sealed class OffSetTest : ImplicantTest
{
    private readonly CubeSpace _space;
    private readonly CubeIndex _off;
    private readonly CubeQuery _query;
    private readonly WorkMeter _work;

    /// <summary>The blocked binary literals. The OFF cubes that they keep apart for good are no longer looked at.</summary>
    private readonly ulong[] _settled;
    private readonly int[] _newlySettled;
    private readonly (int Block, ulong Cubes)[] _threats;

    /// <summary>For each block, the literals that conflict with all its cubes. In a sorted cover they rule out most blocks at once.</summary>
    private readonly ulong[] _againstBlock;
    private int _threatCount;

    public OffSetTest(Cover off, WorkMeter work)
    {
        _space = off.Space;
        _off = new CubeIndex(off, work);
        _query = new CubeQuery(_space);
        _work = work;
        _settled = new ulong[_space.InputWords];
        _newlySettled = new int[_space.BinaryCount];
        _threats = new (int, ulong)[_off.Blocks];
        _againstBlock = new ulong[_off.Blocks * _space.InputWords];
        for (int i = 0; i < off.Count; i++)
        {
            for (int w = 0; w < _space.InputWords; w++)
            {
                ref ulong against = ref _againstBlock[((i >> 6) * _space.InputWords) + w];
                against = (i % 64 == 0 ? ulong.MaxValue : against) & CubeSpace.Opposite(off[i][w]);
            }
        }
    }

    public override void Start(ReadOnlySpan<ulong> cube, Span<ulong> blocked)
    {
        ReadOnlySpan<ulong> live = _off.Live;
        for (_threatCount = 0; _threatCount < live.Length; _threatCount++)
            _threats[_threatCount] = (_threatCount, live[_threatCount]);
        _settled.AsSpan().Clear();
        blocked.Clear();
        Advance(cube, blocked);
    }

    public override void Advance(ReadOnlySpan<ulong> grown, Span<ulong> blocked)
    {
        LookAhead(grown, blocked);
        if (!Bits.IsSubset(grown, blocked))
            Settle(blocked);
    }

    public override void LookAhead(ReadOnlySpan<ulong> grown, Span<ulong> blocked)
    {
        _query.Prepare(grown, _settled);
        int compared = 0;
        int firstOutputWord = _space.InputWords;
        foreach ((int block, ulong cubes) in _threats.AsSpan(0, _threatCount))
        {
            if (DistanceToBlock(grown, block) > 1)
                continue;
            compared++;
            for (ulong touching = _query.MarkBlockedInputs(_off.Block(block), cubes, blocked); touching != 0; touching &= touching - 1)
            {
                ReadOnlySpan<ulong> other = _off.Cubes[(block << 6) + Bits.Lowest(touching)];
                for (int w = firstOutputWord; w < other.Length; w++)
                    blocked[w] |= grown[w] & ~other[w];
            }
        }

        _work.Spend((2 * _query.Cost(compared)) + (2 * _threatCount));
    }

    public override bool Admits(ReadOnlySpan<ulong> grown)
    {
        _query.Prepare(grown, _settled);
        int compared = 0;
        bool admits = true;
        for (int i = 0; i < _threatCount && admits; i++)
        {
            (int block, ulong cubes) = _threats[i];
            if (DistanceToBlock(grown, block) > 0)
                continue;
            compared++;
            admits = _query.Meeting(_off.Block(block), cubes) == 0;
        }

        _work.Spend(_query.Cost(compared) + _threatCount);
        return admits;
    }

    /// <summary>Exact up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DistanceToBlock(ReadOnlySpan<ulong> cube, int block)
    {
        int width = _settled.Length;
        int distance = 0;
        for (int w = 0; w < width; w++)
        {
            ulong conflicts = cube[w] & _againstBlock[(block * width) + w];
            distance += 2 + Bits.AllIfZero(conflicts) + Bits.AllIfZero(conflicts & (conflicts - 1));
        }

        return distance;
    }

    private void Settle(ReadOnlySpan<ulong> blocked)
    {
        int count = 0;
        for (int w = 0; w < _settled.Length; w++)
        {
            for (ulong parts = blocked[w] & _space.BinaryParts[w] & ~_settled[w]; parts != 0; parts &= parts - 1)
                _newlySettled[count++] = ((w << 6) + Bits.Lowest(parts)) ^ 1;
            _settled[w] = blocked[w] & _space.BinaryParts[w];
        }

        if (count == 0)
            return;

        _work.Spend((long)_threatCount * (count + 2));
        ReadOnlySpan<int> conflicts = _newlySettled.AsSpan(0, count);
        int kept = 0;
        for (int i = 0; i < _threatCount; i++)
        {
            (int block, ulong cubes) = _threats[i];
            ReadOnlySpan<ulong> excluding = _off.Block(block);
            foreach (int part in conflicts)
                cubes &= ~excluding[part];
            _threats[kept] = (block, cubes);
            kept += cubes != 0 ? 1 : 0;
        }

        _threatCount = kept;
    }
}
