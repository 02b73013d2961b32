namespace Latte.Model;

/// <summary>One row of a <see cref="DecisionTable"/>.</summary>
/// <param name="Inputs">The cubes that its cells allow, in a space with one output.</param>
/// <param name="Outputs">For each output column its value; null for any.</param>
/// <param name="Position">Where the file gives it.</param>
internal sealed record DecisionRow(Cover Inputs, bool?[] Outputs, SourcePosition Position)
{
    /// <summary>The points at the end of a range that it leaves to rows which start there.</summary>
    public Cover? Yielded { get; set; }
}

/// <summary>Rows that each give all outputs for some inputs, with the rules for where several match or none does.</summary>
/// <param name="Names">The columns.</param>
/// <param name="Rows">The rows, in the file's order.</param>
/// <param name="Header">Where the header is.</param>
/// <param name="Overlap">The rule for several.</param>
/// <param name="Unlisted">The rule for none; never <see cref="UnlistedInputs.Auto"/>.</param>
internal sealed record DecisionTable(TableNames Names, DecisionRow[] Rows, SourcePosition Header, RowOverlap Overlap, UnlistedInputs Unlisted)
{
    public CubeSpace Space => Names.Space;

    /// <summary>Whether rows add up in an output column, as those of a PLA do.</summary>
    public bool IsUnited(int output) => Overlap == RowOverlap.Union && !Names.CodedOutputs.Any(port => port.Columns.Any(bit => bit.Column == output));
}
