using System.Runtime.CompilerServices;
using Latte.Model;

namespace Latte.Logic;

/// <summary>
/// A cover transposed: for each part, one bit per cube, in blocks of 64 cubes. A question about one cube is then
/// answered for a whole block by one word operation per literal.
/// </summary>
internal sealed class CubeIndex
{
    private readonly WorkMeter _work;
    private readonly int _blockSize;
    private readonly CubeQuery _query;

    /// <summary>Block after block, for each part the cubes that exclude it.</summary>
    private ulong[] _excluding = [];
    private ulong[] _live = [];

    /// <summary>Indexes a cover, which from now on must change only through the index.</summary>
    public CubeIndex(Cover cubes, WorkMeter work)
    {
        Cubes = cubes;
        _work = work;
        _blockSize = cubes.Space.OutputPart(cubes.Space.OutputCount);
        _query = new CubeQuery(cubes.Space);
        Reserve(Blocks);
        for (int i = 0; i < cubes.Count; i++)
            Enter(i);
    }

    public Cover Cubes { get; }

    public int Blocks => Bits.WordsFor(Cubes.Count);

    /// <summary>For each block, its live cubes.</summary>
    public ReadOnlySpan<ulong> Live => new(_live, 0, Blocks);

    /// <summary>For each part, the cubes of a block that exclude it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Block(int block) => new(_excluding, block * _blockSize, _blockSize);

    public bool IsLive(int cube) => Bits.Has(_live, cube);

    /// <summary>Hides a cube from all questions, or shows it again.</summary>
    public void SetLive(int cube, bool live)
    {
        if (live)
            Bits.Set(_live, cube);
        else
            Bits.Clear(_live, cube);
    }

    public Cover LiveCubes() => Cubes.Select(Bits.ToArray(_live));

    public void Add(ReadOnlySpan<ulong> cube)
    {
        Cubes.Add(cube);
        if (Blocks > _live.Length)
            Reserve(2 * Blocks);
        Enter(Cubes.Count - 1);
    }

    /// <summary>Drops all cubes but the first ones.</summary>
    public void Truncate(int count)
    {
        for (int index = count; index < Cubes.Count; index++)
        {
            Toggle(index);
            Bits.Clear(_live, index);
        }

        Cubes.Truncate(count);
    }

    /// <summary>Changes a cube and makes it live.</summary>
    public void Replace(int index, ReadOnlySpan<ulong> cube)
    {
        Toggle(index);
        cube.CopyTo(Cubes[index]);
        Enter(index);
    }

    /// <summary>The first live cube that shares a point and an output with this one, or -1.</summary>
    public int FirstMeeting(ReadOnlySpan<ulong> cube)
    {
        _query.Prepare(cube, []);
        _work.Spend(_query.Cost(Blocks));
        ReadOnlySpan<ulong> live = Live;
        for (int block = 0; block < live.Length; block++)
        {
            ulong meeting = _query.Meeting(Block(block), live[block]);
            if (meeting != 0)
                return (block << 6) + Bits.Lowest(meeting);
        }

        return -1;
    }

    /// <summary>Lists the live cubes that share a point and an output with this one.</summary>
    public void FindMeeting(ReadOnlySpan<ulong> cube, List<int> found)
    {
        found.Clear();
        _query.Prepare(cube, []);
        _work.Spend(_query.Cost(Blocks));
        ReadOnlySpan<ulong> live = Live;
        for (int block = 0; block < live.Length; block++)
        {
            for (ulong meeting = _query.Meeting(Block(block), live[block]); meeting != 0; meeting &= meeting - 1)
                found.Add((block << 6) + Bits.Lowest(meeting));
        }
    }

    /// <summary>Lists the live cubes that lie inside this one.</summary>
    public void FindInside(ReadOnlySpan<ulong> cube, List<int> found)
    {
        found.Clear();
        ReadOnlySpan<ulong> live = Live;
        for (int block = 0; block < live.Length; block++)
        {
            ReadOnlySpan<ulong> excluding = Block(block);
            ulong inside = live[block];
            for (int w = 0; w < cube.Length; w++)
            {
                for (ulong parts = cube[w]; parts != 0 && inside != 0; parts &= parts - 1)
                    inside &= excluding[(w << 6) + Bits.Lowest(parts)];
            }

            for (; inside != 0; inside &= inside - 1)
                found.Add((block << 6) + Bits.Lowest(inside));
        }

        _work.Spend((16L * Blocks) + found.Count);
    }

    private void Reserve(int blocks)
    {
        Array.Resize(ref _excluding, blocks * _blockSize);
        Array.Resize(ref _live, blocks);
    }

    private void Enter(int index)
    {
        Toggle(index);
        Bits.Set(_live, index);
    }

    private void Toggle(int index)
    {
        Span<ulong> excluding = _excluding.AsSpan((index >> 6) * _blockSize, _blockSize);
        ReadOnlySpan<ulong> cube = Cubes[index];
        for (int w = 0; w < cube.Length; w++)
        {
            for (ulong parts = cube[w]; parts != 0; parts &= parts - 1)
                excluding[(w << 6) + Bits.Lowest(parts)] ^= 1UL << index;
        }

        _work.Spend(_blockSize / 2);
    }
}
