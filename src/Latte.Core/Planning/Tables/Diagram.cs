namespace Latte.Planning.Tables;

/// <summary>A step of a diagram. Its table is indexed by the node so far, and below that by the fields.</summary>
internal sealed record Level(BitField[] Fields, ulong[] Next);

/// <summary>What a diagram's last step gives for one output word, shifted down to its lowest output.</summary>
internal sealed record LeafTable(int Word, int Shift, ulong[] Entries);

/// <summary>An ordered decision diagram that reads several inputs at each step, and takes the same steps for every input.</summary>
/// <param name="Levels">The steps from node to node, starting at node 0.</param>
/// <param name="LastFields">What the last step reads, to index the leaves.</param>
/// <param name="Leaves">A table for each output word that it sets.</param>
internal sealed record Diagram(Level[] Levels, BitField[] LastFields, LeafTable[] Leaves)
{
    /// <summary>Up to this many bytes, storing outputs in the last level is worth the load that it saves.</summary>
    private const int MostInlineBytes = 16 * 1024;

    public long Bytes { get; } = Levels.Select(level => level.Next).Concat(Leaves.Select(leaf => leaf.Entries))
        .Sum(entries => (long)entries.Length * TablePlan.BytesPerEntry(entries));

    /// <summary>Makes a diagram of levels whose last gives an index into a list of results.</summary>
    public static Diagram Ending(Level[] levels, IReadOnlyList<ulong[]> results, long mostBytes)
    {
        LeafTable[] leaves = [.. Enumerable.Range(0, results[0].Length).Select(word => LeafFor(word, results)).OfType<LeafTable>()];
        var indirect = new Diagram(levels, [], leaves);
        Level last = levels[^1];
        long added = last.Next.Length * (leaves.Sum(leaf => (long)TablePlan.BytesPerEntry(leaf.Entries)) - TablePlan.BytesPerEntry(last.Next))
            - leaves.Sum(leaf => (long)leaf.Entries.Length * TablePlan.BytesPerEntry(leaf.Entries));
        if (added > 0 && indirect.Bytes + added > Math.Min(mostBytes, MostInlineBytes))
            return indirect;
        return new Diagram(
            [.. levels.Take(levels.Length - 1)],
            last.Fields,
            [.. leaves.Select(leaf => leaf with { Entries = Array.ConvertAll(last.Next, result => leaf.Entries[result]) })]);
    }

    private static LeafTable? LeafFor(int word, IReadOnlyList<ulong[]> results)
    {
        ulong all = results.Aggregate(0UL, (seen, result) => seen | result[word]);
        if (all == 0)
            return null;
        int shift = TablePlan.BytesPerEntry([all >> Bits.Lowest(all)]) < TablePlan.BytesPerEntry([all]) ? Bits.Lowest(all) : 0;
        return new LeafTable(word, shift, [.. results.Select(result => result[word] >> shift)]);
    }
}
