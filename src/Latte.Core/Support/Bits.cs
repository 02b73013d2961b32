using System.Runtime.CompilerServices;

namespace Latte.Support;

/// <summary>Sets of small integers, held as runs of 64-bit words.</summary>
internal static class Bits
{
    public static int WordsFor(int bitCount) => (bitCount + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> set, int bit) => ((set[bit >> 6] >> bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(Span<ulong> set, int bit) => set[bit >> 6] |= 1UL << bit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear(Span<ulong> set, int bit) => set[bit >> 6] &= ~(1UL << bit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ulong word)
    {
#if NET
        return System.Numerics.BitOperations.PopCount(word);
#else
        word -= (word >> 1) & 0x5555555555555555;
        word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
        return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
#endif
    }

    /// <summary>The position of the lowest set bit of a word that is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(ulong word)
    {
#if NET
        return System.Numerics.BitOperations.TrailingZeroCount(word);
#else
        return Count(~word & (word - 1));
#endif
    }

    /// <summary>All ones for a word of zeros, else zero, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AllIfZero(ulong word) => (int)((long)(~word & (word - 1)) >> 63);

    public static int Count(ReadOnlySpan<ulong> set)
    {
        int count = 0;
        foreach (ulong word in set)
            count += Count(word);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsEmpty(ReadOnlySpan<ulong> set)
    {
        foreach (ulong word in set)
        {
            if (word != 0)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSubset(ReadOnlySpan<ulong> part, ReadOnlySpan<ulong> whole)
    {
        for (int w = 0; w < part.Length; w++)
        {
            if ((part[w] & ~whole[w]) != 0)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Overlap(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        for (int w = 0; w < a.Length; w++)
        {
            if ((a[w] & b[w]) != 0)
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Or(Span<ulong> target, ReadOnlySpan<ulong> other)
    {
        for (int w = 0; w < target.Length; w++)
            target[w] |= other[w];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void And(Span<ulong> target, ReadOnlySpan<ulong> other)
    {
        for (int w = 0; w < target.Length; w++)
            target[w] &= other[w];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AndNot(Span<ulong> target, ReadOnlySpan<ulong> other)
    {
        for (int w = 0; w < target.Length; w++)
            target[w] &= ~other[w];
    }

    /// <summary>A total order on sets of one width.</summary>
    public static int Compare(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        for (int w = 0; w < a.Length; w++)
        {
            if (a[w] != b[w])
                return a[w] < b[w] ? -1 : 1;
        }

        return 0;
    }

    /// <summary>The members in rising order, for <c>foreach</c>.</summary>
    public static MemberEnumerator Members(ReadOnlySpan<ulong> set) => new(set);

    /// <summary>The member that has <paramref name="rank"/> smaller ones, or -1.</summary>
    public static int Nth(ReadOnlySpan<ulong> set, int rank)
    {
        foreach (int member in Members(set))
        {
            if (rank-- == 0)
                return member;
        }

        return -1;
    }

    public static int[] ToArray(ReadOnlySpan<ulong> set)
    {
        var members = new int[Count(set)];
        int next = 0;
        foreach (int member in Members(set))
            members[next++] = member;
        return members;
    }

    public ref struct MemberEnumerator(ReadOnlySpan<ulong> set)
    {
        private readonly ReadOnlySpan<ulong> _set = set;
        private int _word = -1;
        private ulong _rest;

        public int Current { get; private set; }

        public readonly MemberEnumerator GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_rest == 0)
            {
                if (++_word >= _set.Length)
                    return false;
                _rest = _set[_word];
            }

            Current = (_word << 6) + Lowest(_rest);
            _rest &= _rest - 1;
            return true;
        }
    }
}
