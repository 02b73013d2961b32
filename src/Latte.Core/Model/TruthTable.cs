namespace Latte.Model;

/// <summary>What an output is at an input that no row mentions.</summary>
internal enum Unlisted
{
    Off,
    On,
    DontCare,
}

/// <summary>The cubes that a table's rows put in one set, and the row that each came from.</summary>
internal sealed record RowSet(Cover Cubes, List<SourcePosition> Positions)
{
    public RowSet(CubeSpace space)
        : this(new Cover(space), [])
    {
    }

    public void Add(Cover cubes, SourcePosition position)
    {
        for (int i = 0; i < cubes.Count; i++)
        {
            Cubes.Add(cubes[i]);
            Positions.Add(position);
        }
    }
}

/// <summary>
/// A multi-output Boolean function as its file gives it. Where sets overlap, OFF wins over don't-care, and
/// don't-care over ON; a point that is both ON and OFF is an error.
/// </summary>
internal sealed class TruthTable(CubeSpace space, Unlisted unlisted)
{
    public CubeSpace Space { get; } = space;

    public Unlisted Unlisted { get; } = unlisted;

    public RowSet On { get; } = new(space);

    public RowSet Off { get; } = new(space);

    public RowSet DontCare { get; } = new(space);

    public int RowCount { get; set; }

    /// <summary>The input literals in all rows.</summary>
    public long LiteralCount { get; set; }

    public TableNames Names { get; set; } = new(space, [], [], new Dictionary<int, IReadOnlyList<string>>());

    /// <summary>The decision table that these sets were worked out from, if any.</summary>
    public DecisionTable? Decisions { get; init; }

    /// <summary>The outputs whose rows describe their complement.</summary>
    public int[] Complemented { get; set; } = [];

    /// <summary>The outputs for which the cover is to describe the complement.</summary>
    public int[] Phase { get; set; } = [];

    /// <summary>The outputs whose cover holds what their rows leave OFF.</summary>
    public int[] Flipped => [.. Phase.Union(Complemented).Except(Phase.Intersect(Complemented)).OrderBy(output => output)];
}
