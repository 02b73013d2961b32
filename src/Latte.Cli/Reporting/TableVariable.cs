using Latte.Model;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>A table's input as a reader thinks of it: a flag with the values 0 and 1, or one of several words or intervals.</summary>
internal sealed class TableVariable(Port port)
{
    public string Name => port.Name;

    public string[] Values { get; } = port.Values ?? ["0", "1"];

    public static TableVariable[] Of(TableNames names) => [.. names.InputPorts(groupBuses: false).Select(port => new TableVariable(port))];

    /// <summary>The part that a cube has set when it excludes a value.</summary>
    public int Part(int value) => port.Values is null ? CubeSpace.LiteralPart(port.Columns[0].Column, value == 0) : CubeSpace.LiteralPart(port.Columns[value].Column, false);

    public bool Allows(ulong[] cube, int value) => !Bits.Has(cube, Part(value));

    /// <summary>What a cube asks of it; null when any value will do.</summary>
    public string? Literal(ulong[] cube)
    {
        string[] allowed = [.. Values.Where((_, value) => Allows(cube, value))];
        return allowed.Length == Values.Length ? null
            : port.Values is null ? (allowed[0] == "0" ? "!" : "") + Name
            : $"({Name} is {string.Join(" or ", allowed)})";
    }
}
