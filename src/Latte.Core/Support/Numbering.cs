namespace Latte.Support;

/// <summary>Numbers distinct arrays, in the order in which they are first seen.</summary>
internal sealed class Numbering<T>
    where T : struct, IEquatable<T>
{
    private readonly Dictionary<T[], int> _numbers = new(ArrayComparer<T>.Instance);

    public List<T[]> Items { get; } = [];

    /// <summary>Keeps a copy of a new item, so the caller may reuse the array.</summary>
    public int NumberOf(T[] item)
    {
        if (!_numbers.TryGetValue(item, out int number))
        {
            Items.Add([.. item]);
            _numbers.Add(Items[^1], number = Items.Count - 1);
        }

        return number;
    }
}
