using System.Globalization;
using CsCheck;

namespace Latte.Testing;

/// <summary>The oracle for decision tables: cells as text, matched against one point at a time.</summary>
/// <param name="Inputs">Each input's kind: <c>bool</c>, <c>bus</c>, <c>word</c> or <c>number</c>.</param>
/// <param name="Outputs">Each output's kind.</param>
/// <param name="Rows">The cells, inputs first.</param>
public sealed record SourceDecisions(string[] Inputs, string[] Outputs, string[][] Rows)
{
    private static readonly Dictionary<string, (string Heading, string[] Values, string[] Conditions)> Kinds = new()
    {
        ["bool"] = ("", ["0", "1"], []),
        ["bus"] = ("[1..0]", ["00", "01", "10", "11"], ["1-", "-0", "00|11", "!01"]),
        ["word"] = ("{red|amber|green}", ["red", "amber", "green"], ["red|green", "!amber", "!(red|amber)"]),
        ["number"] = ("", ["-1", "0", "2.5", "5", "7", "20", "21"], ["<5", "<=5", ">20", ">=20", "0..5", "5..20", "[5..20]", "(0..7)", "!5", "<0|>7"]),
    };

    public static Gen<SourceDecisions> Random { get; } =
        Gen.Select(Seeded.AnyOf([.. Kinds.Keys]).Array[1, 3], Seeded.AnyOf([.. Kinds.Keys]).Array[1, 3], Gen.Int[1, 7], Gen.Int).Select(Create);

    public IEnumerable<string[]> Points => Inputs.Aggregate(Enumerable.Repeat(Array.Empty<string>(), 1), (starts, kind) => starts.SelectMany(start => Kinds[kind].Values.Select(value => (string[])[.. start, value])));

    /// <summary>The outputs of each row that matches, in order.</summary>
    public string[][] At(string[] point) => [.. Rows.Where(row => Holds(row, point) && !Yields(row, point)).Select(row => row[Inputs.Length..])];

    public override string ToString() => string.Concat(
        Rows.Prepend([.. Inputs.Select((kind, i) => $"in{i}{Kinds[kind].Heading}"), .. Outputs.Select((kind, i) => $"out{i}{Kinds[kind].Heading}")])
            .Select(row => $"{string.Join(',', row[..Inputs.Length])},,{string.Join(',', row[Inputs.Length..])}\n"));

    private static SourceDecisions Create(string[] inputs, string[] outputs, int rowCount, int seed)
    {
        var random = new Random(seed);
        return new SourceDecisions(inputs, outputs, [.. Enumerable.Range(0, rowCount).Select(row => (string[])
        [
            .. inputs.Select(kind => Pick(row == 0 && kind == "number" ? Kinds[kind].Conditions : ["-", "-", "-", .. Kinds[kind].Values, .. Kinds[kind].Conditions])),
            .. outputs.Select(kind => Pick(row == 0 && kind == "number" ? ["2.5"] : ["-", .. Kinds[kind].Values])),
        ])]);

        string Pick(string[] choices) => choices[random.Next(choices.Length)];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static bool Allows(string cell, string value, bool isNumber) => cell switch
    {
        "-" => true,
        ['!', '(', .. string list, ')'] => !Allows(list, value, isNumber),
        ['!', .. string rest] => !Allows(rest, value, isNumber),
        _ when cell.Contains('|') => cell.Split('|').Any(choice => Allows(choice, value, isNumber)),
        _ when !isNumber => cell.Length == value.Length && cell.Zip(value).All(pair => pair.First == '-' || pair.First == pair.Second),
        ['<', '=', .. string limit] => Number(value) <= Number(limit),
        ['>', '=', .. string limit] => Number(value) >= Number(limit),
        ['<', .. string limit] => Number(value) < Number(limit),
        ['>', .. string limit] => Number(value) > Number(limit),
        _ when cell.Trim('(', ')', '[', ']').Split("..") is [string low, string high] =>
            Allows((cell[0] == '(' ? ">" : ">=") + low, value, true) && Allows((cell[^1] == ')' ? "<" : "<=") + high, value, true),
        _ => Number(value) == Number(cell),
    };

    private bool Holds(string[] row, string[] point) => Inputs.Select((kind, i) => Allows(row[i], point[i], kind == "number")).All(allows => allows);

    private bool Yields(string[] row, string[] point) => Enumerable.Range(0, Inputs.Length).Any(i => row[i].EndsWith(".." + point[i], StringComparison.Ordinal)
        && Rows.Any(other => other != row && Holds(other, point) && !Allows(other[i], FormattableString.Invariant($"{Number(point[i]) - 1e-6}"), true)));
}
