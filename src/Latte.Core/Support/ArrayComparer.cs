namespace Latte.Support;

/// <summary>Compares arrays by content, so that they can be keys.</summary>
internal sealed class ArrayComparer<T> : IEqualityComparer<T[]>
    where T : struct, IEquatable<T>
{
    public static ArrayComparer<T> Instance { get; } = new();

    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(T[] values)
    {
        int hash = values.Length;
        foreach (T value in values)
            hash = unchecked(((hash << 5) + (hash >>> 27) + value.GetHashCode()) * -1640531535);
        return hash;
    }
}
