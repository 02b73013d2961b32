using Latte.Model;

namespace Latte.Logic;

/// <summary>
/// A cover transposed: for each part, one bit per cube, in blocks of 64 cubes. A question about one cube is then
/// answered for a whole block by one word operation per literal.
/// </summary>
internal sealed class CubeIndex
{
    private readonly CubeSpace _space;
    private readonly WorkMeter _work;
    private readonly int _blockSize;

    /// <summary>Block after block, for each part the cubes that exclude it.</summary>
    private ulong[] _excluding = [];
    private ulong[] _live = [];

    // The cube being asked about: the parts whose exclusion conflicts with its literals, and its outputs' parts.
    private readonly int[] _conflictParts;
    private readonly int[] _outputParts;
    private int _conflictCount;
    private int _outputCount;

    /// <summary>Indexes a cover, which from now on must change only through the index.</summary>
    public CubeIndex(Cover cubes, WorkMeter work)
    {
        Cubes = cubes;
        _space = cubes.Space;
        _work = work;
        _blockSize = _space.OutputPart(_space.OutputCount);
        _conflictParts = new int[_space.InputCount];
        _outputParts = new int[_space.OutputCount];
        Reserve(Bits.WordsFor(cubes.Count));
        for (int i = 0; i < cubes.Count; i++)
            Enter(i);
    }

    public Cover Cubes { get; }

    private int Blocks => Bits.WordsFor(Cubes.Count);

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
        Prepare(cube);
        for (int block = 0; block < Blocks; block++)
        {
            ulong meeting = Meeting(block);
            if (meeting != 0)
            {
                Charge(block + 1);
                return (block << 6) + Bits.Lowest(meeting);
            }
        }

        Charge(Blocks);
        return -1;
    }

    /// <summary>Lists the live cubes that share a point and an output with this one.</summary>
    public void FindMeeting(ReadOnlySpan<ulong> cube, List<int> found)
    {
        found.Clear();
        Prepare(cube);
        for (int block = 0; block < Blocks; block++)
        {
            for (ulong meeting = Meeting(block); meeting != 0; meeting &= meeting - 1)
                found.Add((block << 6) + Bits.Lowest(meeting));
        }

        Charge(Blocks);
    }

    /// <summary>Lists the live cubes that lie inside this one.</summary>
    public void FindInside(ReadOnlySpan<ulong> cube, List<int> found)
    {
        found.Clear();
        for (int block = 0; block < Blocks; block++)
        {
            ReadOnlySpan<ulong> excluding = Block(block);
            ulong inside = _live[block];
            for (int w = 0; w < cube.Length; w++)
            {
                for (ulong parts = cube[w]; parts != 0 && inside != 0; parts &= parts - 1)
                    inside &= excluding[(w << 6) + Bits.Lowest(parts)];
            }

            for (; inside != 0; inside &= inside - 1)
                found.Add((block << 6) + Bits.Lowest(inside));
        }

        _work.Spend(16L * Blocks);
    }

    /// <summary>For a cube that meets none here, sets the parts that it cannot take in without meeting one.</summary>
    public void FindBlockedParts(ReadOnlySpan<ulong> cube, Span<ulong> blocked)
    {
        blocked.Clear();
        Prepare(cube);
        ReadOnlySpan<int> conflictParts = _conflictParts.AsSpan(0, _conflictCount);
        for (int block = 0; block < Blocks; block++)
        {
            ReadOnlySpan<ulong> excluding = Block(block);
            ulong once = 0;
            ulong twice = 0;
            foreach (int part in conflictParts)
            {
                twice |= once & excluding[part];
                once |= excluding[part];
            }

            // Cubes that only their outputs keep apart block those outputs.
            for (ulong touching = _live[block] & ~once; touching != 0; touching &= touching - 1)
            {
                ReadOnlySpan<ulong> other = Cubes[(block << 6) + Bits.Lowest(touching)];
                for (int w = _space.InputWords; w < other.Length; w++)
                    blocked[w] |= cube[w] & ~other[w];
            }

            // Cubes that one literal keeps apart block that literal.
            ulong adjacent = WithSharedOutput(excluding, _live[block] & once & ~twice);
            for (int i = 0; adjacent != 0; i++)
            {
                if ((adjacent & excluding[conflictParts[i]]) != 0)
                    Bits.Set(blocked, conflictParts[i] ^ 1);
                adjacent &= ~excluding[conflictParts[i]];
            }
        }

        Charge(2 * Blocks);
    }

    private ReadOnlySpan<ulong> Block(int block) => new(_excluding, block * _blockSize, _blockSize);

    private ulong Meeting(int block)
    {
        ReadOnlySpan<ulong> excluding = Block(block);
        ulong apart = 0;
        foreach (int part in _conflictParts.AsSpan(0, _conflictCount))
            apart |= excluding[part];
        return WithSharedOutput(excluding, _live[block] & ~apart);
    }

    private ulong WithSharedOutput(ReadOnlySpan<ulong> excluding, ulong cubes)
    {
        ulong without = cubes;
        for (int i = 0; i < _outputCount && without != 0; i++)
            without &= excluding[_outputParts[i]];
        return cubes & ~without;
    }

    private void Prepare(ReadOnlySpan<ulong> cube)
    {
        int conflicts = 0;
        int outputs = 0;
        for (int w = 0; w < _space.InputWords; w++)
        {
            for (ulong parts = cube[w]; parts != 0; parts &= parts - 1)
                _conflictParts[conflicts++] = ((w << 6) + Bits.Lowest(parts)) ^ 1;
        }

        for (int w = _space.InputWords; w < cube.Length; w++)
        {
            for (ulong parts = _space.OutputParts[w] & ~cube[w]; parts != 0; parts &= parts - 1)
                _outputParts[outputs++] = (w << 6) + Bits.Lowest(parts);
        }

        (_conflictCount, _outputCount) = (conflicts, outputs);
    }

    private void Charge(int blocks) => _work.Spend((blocks + 2L) * (_conflictCount + 4));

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
        foreach (int part in Bits.Members(Cubes[index]))
            excluding[part] ^= 1UL << index;
        _work.Spend(_blockSize / 2);
    }
}
