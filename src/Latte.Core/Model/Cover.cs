using System.Runtime.CompilerServices;

namespace Latte.Model;

/// <summary>A list of cubes in one block of memory. <see cref="CubeSpace"/> describes their bits.</summary>
internal sealed class Cover(CubeSpace space, int capacity = 4)
{
    private readonly int _stride = space.Words;
    private ulong[] _words = new ulong[capacity * space.Words];

    public CubeSpace Space { get; } = space;

    public int Count { get; private set; }

    public int LiteralCount
    {
        get
        {
            int literals = 0;
            for (int i = 0; i < Count; i++)
                literals += Space.LiteralCount(this[i]);
            return literals;
        }
    }

    /// <summary>A cube, to read or change. Adding to the cover may move it.</summary>
    public Span<ulong> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_words, index * _stride, _stride);
    }

    /// <summary>Appends a copy of a cube and returns the copy.</summary>
    public Span<ulong> Add(ReadOnlySpan<ulong> cube)
    {
        if ((Count + 1) * _stride > _words.Length)
            Array.Resize(ref _words, Math.Max(4, 2 * Count) * _stride);
        Span<ulong> copy = this[Count++];
        for (int w = 0; w < copy.Length; w++)
            copy[w] = cube[w];
        return copy;
    }

    /// <summary>Drops all cubes but the first ones.</summary>
    public void Truncate(int count) => Count = count;

    /// <summary>A new cover with the cubes of this one, then those of another.</summary>
    public Cover Concat(Cover other)
    {
        var both = new Cover(Space, Count + other.Count) { Count = Count + other.Count };
        Array.Copy(_words, both._words, Count * _stride);
        Array.Copy(other._words, 0, both._words, Count * _stride, other.Count * _stride);
        return both;
    }

    public Cover Copy() => Concat(new Cover(Space, 0));

    public Cover Select(IEnumerable<int> indices)
    {
        var selection = new Cover(Space, Count);
        foreach (int index in indices)
            selection.Add(this[index]);
        return selection;
    }

    /// <summary>The cubes without repeats, in an order that depends on their bits alone.</summary>
    public Cover Distinct()
    {
        var result = new Cover(Space, Count);
        foreach (int index in Order(new long[Count]))
        {
            if (result.Count == 0 || Bits.Compare(result[result.Count - 1], this[index]) != 0)
                result.Add(this[index]);
        }

        return result;
    }

    /// <summary>The cover of just some outputs.</summary>
    public Cover WithOutputs(IEnumerable<int> outputs)
    {
        ulong[] others = Space.OutputParts.ToArray();
        foreach (int output in outputs)
            Bits.Clear(others, Space.OutputPart(output));

        var result = new Cover(Space);
        for (int i = 0; i < Count; i++)
        {
            Span<ulong> cube = result.Add(this[i]);
            Bits.Or(cube, others);
            result.Count -= Space.HasAnyOutput(cube) ? 0 : 1;
        }

        return result;
    }

    /// <summary>The cubes that another cover does not list.</summary>
    public Cover Except(Cover other)
    {
        var listed = new HashSet<ulong[]>(ArrayComparer<ulong>.Instance);
        for (int i = 0; i < other.Count; i++)
            listed.Add(other[i].ToArray());
        return Select(Enumerable.Range(0, Count).Where(i => !listed.Contains(this[i].ToArray())));
    }

    /// <summary>One cube for each distinct input pattern, with the outputs of all cubes that have it.</summary>
    public Cover MergeOutputs()
    {
        int inputWords = Space.InputWords;
        var result = new Cover(Space, Count);
        foreach (int index in Order(new long[Count]))
        {
            if (result.Count > 0 && Bits.Compare(result[result.Count - 1][..inputWords], this[index]) == 0)
                Bits.And(result[result.Count - 1], this[index]);
            else
                result.Add(this[index]);
        }

        return result;
    }

    /// <summary>The cubes' indices by rising key; their bits break ties.</summary>
    public int[] Order(long[] keys)
    {
        var order = new int[Count];
        for (int i = 0; i < order.Length; i++)
            order[i] = i;
        Array.Sort(order, (a, b) =>
        {
            if (keys[a] != keys[b])
                return keys[a] < keys[b] ? -1 : 1;
            int byBits = Bits.Compare(this[a], this[b]);
            return byBits != 0 ? byBits : a - b;
        });
        return order;
    }
}
