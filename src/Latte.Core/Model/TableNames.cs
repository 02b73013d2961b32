namespace Latte.Model;

/// <summary>The names in a table. The file's lists start at the first column, and may be short or empty.</summary>
/// <param name="Space">The table's shape.</param>
/// <param name="GivenInputs">The binary inputs' names.</param>
/// <param name="GivenOutputs">The outputs' names.</param>
/// <param name="GivenValues">The values' names, by the multi-valued input's index among those.</param>
internal sealed record TableNames(
    CubeSpace Space, IReadOnlyList<string> GivenInputs, IReadOnlyList<string> GivenOutputs, IReadOnlyDictionary<int, IReadOnlyList<string>> GivenValues)
{
    /// <summary>A name for each binary input, then for each multi-valued one.</summary>
    public string[] Variables => ColumnNames.Complete(GivenInputs, Space.BinaryCount + Space.MultiValued.Length, "x");

    public string[] Outputs => ColumnNames.Complete(GivenOutputs, Space.OutputCount, "y");

    /// <summary>A name for each input column. That of a value is as in <c>x2=red</c>.</summary>
    public string[] Inputs => [.. InputPorts(groupBuses: false).SelectMany(port => port.Values?.Select(value => $"{port.Name}={value}") ?? [port.Name])];

    public string[] Values(int input) =>
        ColumnNames.Complete(GivenValues.TryGetValue(input, out IReadOnlyList<string>? given) ? given : [], Space.MultiValued[input].Size, "v");

    public Port[] InputPorts(bool groupBuses = true)
    {
        string[] variables = Variables;
        string[] binary = [.. variables.Take(Space.BinaryCount)];
        return
        [
            .. groupBuses ? Port.Group(binary) : binary.Select(Port.Single),
            .. Space.MultiValued.Select((input, i) => new Port(
                variables[Space.BinaryCount + i], [.. Enumerable.Range(0, input.Size).Select(value => new PortBit(input.FirstColumn + value, value))], Values(i))),
        ];
    }
}
