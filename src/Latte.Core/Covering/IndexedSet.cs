namespace Latte.Covering;

/// <summary>A set of numbers below a bound that adds, removes and picks by position in constant time.</summary>
internal sealed class IndexedSet(int bound)
{
    private readonly int[] _members = new int[bound];
    private readonly int[] _places = new int[bound];

    public int Count { get; private set; }

    public int this[int place] => _members[place];

    public void Add(int member)
    {
        _places[member] = Count;
        _members[Count++] = member;
    }

    /// <summary>The last member takes the place of the removed one.</summary>
    public void Remove(int member)
    {
        int last = _members[--Count];
        _members[_places[member]] = last;
        _places[last] = _places[member];
    }

    public int[] ToArray() => _members.AsSpan(0, Count).ToArray();
}
