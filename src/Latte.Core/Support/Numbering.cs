namespace Latte.Support;

/// <summary>Numbers distinct runs of words, in the order in which they are first seen.</summary>
internal sealed class Numbering
{
    private readonly Dictionary<ulong[], int> _numbers = new(ArrayComparer<ulong>.Instance);

    public List<ulong[]> Items { get; } = [];

    /// <summary>Keeps a copy of a new item, so the caller may reuse the array.</summary>
    public int NumberOf(ulong[] item)
    {
        if (!_numbers.TryGetValue(item, out int number))
        {
            Items.Add([.. item]);
            _numbers.Add(Items[^1], number = Items.Count - 1);
        }

        return number;
    }
}
