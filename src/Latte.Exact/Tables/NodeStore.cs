namespace Latte.Exact.Tables;

/// <summary>The nodes of decision diagrams, each stored once, and a cache for one operation on pairs of them. Nodes 0 and 1 are the terminals.</summary>
internal sealed class NodeStore(WorkMeter work)
{
    /// <summary>Each step is a miss in the processor's cache, more often than not.</summary>
    private const int StepsPerLookup = 40;

    private const int MostNodes = 1 << 22;

    private Node[] _nodes = [new(int.MaxValue, 0, 0), new(int.MaxValue, 1, 1)];
    private int[] _slots = new int[4];
    private (int A, int B, int Result)[] _cache = new (int, int, int)[2];

    public int Count { get; private set; } = 2;

    public Node this[int node] => _nodes[node];

    public int Add(int level, int low, int high)
    {
        work.Spend(StepsPerLookup);
        if (Count == _nodes.Length)
            Grow();
        var node = new Node(level, low, high);
        ref int slot = ref SlotOf(node);
        if (slot == 0)
            _nodes[slot = Count++] = node;
        return slot;
    }

    /// <summary>The result that was remembered for two nodes, which are not both 0; or -1.</summary>
    public int Recall(int a, int b)
    {
        work.Spend(StepsPerLookup);
        (int first, int second, int result) = _cache[Hash(0, a, b) & (_cache.Length - 1)];
        return first == a && second == b ? result : -1;
    }

    public int Remember(int a, int b, int result) => (_cache[Hash(0, a, b) & (_cache.Length - 1)] = (a, b, result)).Result;

    private static int Hash(int a, int b, int c) => (int)((((((ulong)a * 0x9E3779B97F4A7C15) + (ulong)b) * 0xBF58476D1CE4E5B9) + (ulong)c) * 0x94D049BB133111EB >> 34);

    private ref int SlotOf(Node node)
    {
        int at = Hash(node.Level, node.Low, node.High) & (_slots.Length - 1);
        while (_slots[at] != 0 && _nodes[_slots[at]] != node)
            at = (at + 1) & (_slots.Length - 1);
        return ref _slots[at];
    }

    private void Grow()
    {
        if (Count >= MostNodes)
            throw new ProblemException(ProblemKind.LimitExceeded, SourcePosition.Start, $"A decision diagram has grown past {MostNodes} nodes.");
        Array.Resize(ref _nodes, 2 * Count);
        (_slots, _cache) = (new int[4 * Count], new (int, int, int)[2 * Count]);
        for (int node = 2; node < Count; node++)
            SlotOf(_nodes[node]) = node;
    }

    public readonly record struct Node(int Level, int Low, int High);
}
