using Latte.Model;

namespace Latte.Reading;

/// <summary>Reads a <c>.pwa.json</c> file: regions <c>A x &lt;= b</c>, each with a law <c>F x + g</c>.</summary>
internal static class PwaReader
{
    public const int MostInputs = 64;
    public const int MostOutputs = 250;

    private static readonly JsonFields Json = new(ProblemKind.InvalidPartition, "A partition lists 'regions', each with 'A' and 'b' (A x <= b) and 'F' and 'g' (the law F x + g).");

    public static Partition Read(string text, List<Problem> warnings, WorkMeter work)
    {
        JsonObject root = Json.AsObject(JsonParser.Parse(text, work), "The file", "inputs", "outputs", "regions");
        JsonArray regions = Json.AsList(Json.Required(root, "regions", "The file"), "'regions'");
        if (regions.Items.Count == 0)
            throw Json.Invalid(regions, $"'regions' is empty. List at least one region.");

        JsonObject[] inputs = Columns(root, "inputs", warnings, "name", "min", "max");
        JsonObject[] outputs = Columns(root, "outputs", warnings, "name");
        JsonArray firstLaw = Json.AsList(Json.Required(AsRegion(regions.Items[0], 1), "F", "Region 1"), "'F'");
        if (firstLaw.Items.Count == 0)
            throw Json.Invalid(firstLaw, $"'F' is empty. Give it a row of gains for each output.");

        int inputCount = inputs.Length > 0 ? inputs.Length : Json.AsList(firstLaw.Items[0], "A row of 'F'").Items.Count;
        int outputCount = outputs.Length > 0 ? outputs.Length : firstLaw.Items.Count;
        if (inputCount == 0)
            throw Json.Invalid(firstLaw, $"The rows of 'F' are empty. A partition needs at least one input.");
        if (inputCount > MostInputs || outputCount > MostOutputs)
        {
            throw new ProblemException(
                ProblemKind.LimitExceeded,
                firstLaw.Position,
                $"The partition has {Wording.Count(inputCount, "input")} and {Wording.Count(outputCount, "output")}; the limits are {MostInputs} and {MostOutputs}.");
        }

        return new Partition(
            [.. Names(inputs, inputCount, "x").Select((name, i) => ReadInput(name, inputs.ElementAtOrDefault(i)))],
            Names(outputs, outputCount, "u"),
            [.. regions.Items.Select((region, i) => ReadRegion(AsRegion(region, i + 1), i + 1, inputCount, outputCount))]);
    }

    private static JsonObject[] Columns(JsonObject root, string field, List<Problem> warnings, params string[] known)
    {
        if (root[field] is not JsonValue list)
            return [];
        JsonObject[] columns = [.. Json.AsList(list, $"'{field}'").Items.Select(item => Json.AsObject(item, $"An entry of '{field}'", known))];

        // Labels such as a unit are harmless. An unknown number is more likely a misspelt bound.
        foreach ((JsonString name, JsonValue value) in columns.SelectMany(column => column.Members))
        {
            if (value is JsonNumber && !known.Contains(name.Value))
            {
                warnings.Add(new Problem(
                    ProblemKind.IgnoredData,
                    name.Position,
                    $"{Wording.Quote(name.Value)} has no effect: an entry of '{field}' takes {string.Join(", ", known)}. Correct or delete it."));
            }
        }

        return columns;
    }

    private static string[] Names(JsonObject[] columns, int count, string prefix) => ColumnNames.Complete(
        [.. columns.Select(column => column["name"] is JsonValue name && Json.AsText(name, "'name'") is { Length: > 0 } text ? text : null)],
        count,
        prefix);

    private static PartitionInput ReadInput(string name, JsonObject? entry)
    {
        double min = entry?["min"] is JsonValue low ? Json.AsNumber(low, "'min'") : double.NegativeInfinity;
        double max = entry?["max"] is JsonValue high ? Json.AsNumber(high, "'max'") : double.PositiveInfinity;
        return min < max
            ? new PartitionInput(name, min, max)
            : throw Json.Invalid(entry!, $"The 'min' of {Wording.Quote(name)} must be below its 'max', but they are {Numbers.Exact(min)} and {Numbers.Exact(max)}.");
    }

    private static Region ReadRegion(JsonObject region, int number, int inputCount, int outputCount)
    {
        double[][] facets = ReadAffineRows(region, number, "A", "b", inputCount);
        foreach (double[] facet in facets)
            facet[^1] = -facet[^1];

        double[][] laws = ReadAffineRows(region, number, "F", "g", inputCount);
        return laws.Length == outputCount
            ? new Region(facets, laws, region.Position)
            : throw Json.Invalid(region["F"]!, $"'F' of region {number} has {Wording.Count(laws.Length, "row")}, but needs one for each output: {outputCount}.");
    }

    private static double[][] ReadAffineRows(JsonObject region, int number, string matrixName, string vectorName, int inputCount)
    {
        string owner = Invariant($"Region {number}");
        JsonArray matrix = Json.AsList(Json.Required(region, matrixName, owner), $"'{matrixName}'");
        JsonArray vector = Json.AsList(Json.Required(region, vectorName, owner), $"'{vectorName}'");
        JsonArray[] rows = [.. matrix.Items.Select(row => Json.AsList(row, $"A row of '{matrixName}'"))];
        if (rows.Length != vector.Items.Count)
            throw Json.Invalid(vector, $"'{vectorName}' of region {number} has {Wording.Count(vector.Items.Count, "number")}, but needs one for each row of '{matrixName}': {rows.Length}.");

        return [.. rows.Select((row, i) => row.Items.Count == inputCount
            ? row.Items.Append(vector.Items[i]).Select(item => Json.AsNumber(item, "A coefficient")).ToArray()
            : throw Json.Invalid(row, $"This row of '{matrixName}' has {Wording.Count(row.Items.Count, "number")}, but needs one for each input: {inputCount}."))];
    }

    private static JsonObject AsRegion(JsonValue value, int number) => Json.AsObject(value, Invariant($"Region {number}"), "A", "b", "F", "g");
}
