namespace Latte.Model;

/// <summary>What an output is at an input that no row mentions.</summary>
internal enum Unlisted
{
    Off,
    On,
    DontCare,
}

/// <summary>The cubes that a table's rows put in one set, and the row that each came from.</summary>
internal sealed class RowSet(CubeSpace space)
{
    public Cover Cubes { get; } = new(space);

    public List<SourcePosition> Positions { get; } = [];
}

/// <summary>
/// A multi-output Boolean function as its file gives it. Where sets overlap, OFF wins over don't-care, and
/// don't-care over ON; a point that is both ON and OFF is an error.
/// </summary>
internal sealed class TruthTable(CubeSpace space)
{
    public CubeSpace Space { get; } = space;

    public RowSet On { get; } = new(space);

    public RowSet Off { get; } = new(space);

    public RowSet DontCare { get; } = new(space);

    public Unlisted Unlisted { get; set; }

    public int RowCount { get; set; }

    /// <summary>The input literals in all rows.</summary>
    public long LiteralCount { get; set; }

    /// <summary>The names that the file gives, from the first column on. There may be too few, or none.</summary>
    public IReadOnlyList<string> GivenInputNames { get; set; } = [];

    /// <inheritdoc cref="GivenInputNames"/>
    public IReadOnlyList<string> GivenOutputNames { get; set; } = [];

    public string[] InputNames => ColumnNames.Complete(GivenInputNames, Space.InputCount, "x");

    public string[] OutputNames => ColumnNames.Complete(GivenOutputNames, Space.OutputCount, "y");
}
