namespace Latte.Model;

/// <summary>The names in a table. The file's lists start at the first column, and may be short or empty.</summary>
/// <param name="Space">The table's shape.</param>
/// <param name="GivenInputs">The binary inputs' names, and then the multi-valued ones'.</param>
/// <param name="GivenOutputs">The output columns' names.</param>
/// <param name="GivenValues">The values' names, by the multi-valued input's index among those.</param>
internal sealed record TableNames(
    CubeSpace Space, IReadOnlyList<string> GivenInputs, IReadOnlyList<string> GivenOutputs, IReadOnlyDictionary<int, IReadOnlyList<string>> GivenValues)
{
    /// <summary>For each multi-valued input, its intervals if it is numeric. May be empty.</summary>
    public Scale?[] Scales { get; init; } = [];

    /// <summary>For each input column, its place in a file that has them in another order. May be empty.</summary>
    public int[] Places { get; init; } = [];

    /// <summary>The outputs that are words or numbers.</summary>
    public Port[] CodedOutputs { get; init; } = [];

    /// <summary>A name for each binary input, then for each multi-valued one.</summary>
    public string[] Variables => ColumnNames.Complete(GivenInputs, Space.BinaryCount + Space.MultiValued.Length, "x");

    public string[] Outputs => ColumnNames.Complete(GivenOutputs, Space.OutputCount, "y");

    /// <summary>A name for each input column. That of a value is as in <c>x2=red</c>.</summary>
    public string[] Inputs => [.. InputPorts(groupBuses: false).OrderBy(port => port.Columns[0].Column)
        .SelectMany(port => port.Values?.Select(value => $"{port.Name}{(port.Scale is not null && value[0] is '<' or '>' ? "" : "=")}{value}") ?? [port.Name])];

    public string[] Values(int input) =>
        ColumnNames.Complete(GivenValues.TryGetValue(input, out IReadOnlyList<string>? given) ? given : [], Space.MultiValued[input].Size, "v");

    /// <summary>In the file's order.</summary>
    public Port[] InputPorts(bool groupBuses = true)
    {
        string[] variables = Variables;
        string[] binary = [.. variables.Take(Space.BinaryCount)];
        IEnumerable<Port> multiValued = Space.MultiValued.Select((input, i) =>
            new Port(variables[Space.BinaryCount + i], [.. Enumerable.Range(0, input.Size).Select(value => new PortBit(input.FirstColumn + value, value))], Values(i))
            {
                Scale = Scales.ElementAtOrDefault(i),
            });
        return [.. (groupBuses ? Port.Group(binary) : binary.Select(Port.Single)).Concat(multiValued).OrderBy(port => Places.ElementAtOrDefault(port.Columns[0].Column))];
    }

    public Port[] OutputPorts(bool groupBuses = true)
    {
        HashSet<int> coded = [.. CodedOutputs.SelectMany(port => port.Columns).Select(bit => bit.Column)];
        string[] flags = [.. Outputs.Select((name, column) => coded.Contains(column) ? "coded" : name)];
        IEnumerable<Port> plain = (groupBuses ? Port.Group(flags) : flags.Select(Port.Single)).Where(port => !coded.Contains(port.Columns[0].Column));
        return [.. plain.Concat(CodedOutputs).OrderBy(port => port.Columns[0].Column)];
    }

    /// <summary>A point as messages about a decision table show it: <c>gear = park, belted = 1</c>.</summary>
    public string Describe(bool[] point) => string.Join(", ", InputPorts().Select(port =>
    {
        int value = Array.FindIndex(port.Columns, bit => point[bit.Column]);
        string text = port.Scale is Scale scale ? Numbers.Exact(scale.NumberIn(value))
            : port.Values?[Math.Max(value, 0)] ?? string.Concat(port.Columns.OrderByDescending(bit => bit.Bit).Select(bit => point[bit.Column] ? '1' : '0'));
        return Wording.Printable($"{port.Name} = {text}");
    }));
}
