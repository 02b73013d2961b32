using Latte.Model;

namespace Latte.Reading.Partitions;

/// <summary>Reads a <c>.pwa.json</c> file: regions <c>A x &lt;= b</c>, each with a law <c>F x + g</c>, or the same as MATLAB or PPOPT name it.</summary>
internal static class PwaReader
{
    private static readonly string[] RegionLists = ["regions", "critical_regions", "PiecewiseAffineSolution"];

    private static readonly JsonFields Json = new(
        ProblemKind.InvalidPartition, "A partition lists 'regions', each with 'A' and 'b' (A x <= b) and 'F' and 'g' (the law F x + g); or with MATLAB's H, K, F, G; or with PPOPT's E, f, A, b.");

    public static Partition Read(string text, List<Problem> warnings, WorkMeter work)
    {
        JsonValue file = JsonParser.Parse(text, work);
        JsonObject root = file is JsonArray ? new JsonObject(file.Position, []) : Json.AsObject(file, "The file", ["inputs", "outputs", "Range", "is_overlapping", .. RegionLists]);
        JsonValue list = RegionLists.Select(name => root[name]).OfType<JsonValue>().ToArray() switch
        {
            [JsonValue only] => only,
            [_, JsonValue second, ..] => throw Json.Invalid(second, $"This is a second list of regions. Keep one."),
            _ => file is JsonArray || root.Has("F") ? file : Json.Required(root, "regions", "The file"),
        };
        List<JsonValue> regions = JsonFields.Entries(list);
        if (regions.Count == 0)
            throw Json.Invalid(list, $"The list of regions is empty. List at least one.");

        JsonObject[] inputs = Columns(root, "inputs", warnings, "name", "min", "max");
        JsonObject[] outputs = Columns(root, "outputs", warnings, "name");
        (int inputCount, int outputCount) = new RegionFields(regions[0], 1).Shape(inputs.Length, outputs.Length);
        if (root["Range"] is JsonValue range && inputs.Length == 0)
            warnings.Add(new Problem(ProblemKind.IgnoredData, range.Position, "'Range' is not read, because it does not give the inputs' order. Put the bounds in 'inputs', or delete it and set InputBounds."));

        return new Partition(
            [.. Names(inputs, inputCount, "x").Select((name, i) => ReadInput(name, inputs.ElementAtOrDefault(i)))],
            Names(outputs, outputCount, "u"),
            [.. regions.Select((region, i) => new RegionFields(region, i + 1).Read(inputCount, outputCount))])
        {
            CostName = root["is_overlapping"] is JsonKeyword { Word: "true" } ? "is_overlapping" : null,
        };
    }

    private static JsonObject[] Columns(JsonObject root, string field, List<Problem> warnings, params string[] known)
    {
        JsonObject[] columns = Json.NamedEntries(root, field, known);
        foreach (JsonObject column in columns)
            JsonFields.WarnOfUnknownNumbers(column, $"an entry of '{field}'", known, warnings);
        return columns;
    }

    private static string[] Names(JsonObject[] columns, int count, string prefix) => ColumnNames.Complete([.. columns.Select(Json.NameOf)], count, prefix);

    private static PartitionInput ReadInput(string name, JsonObject? entry)
    {
        (double min, double max) = Json.Bounds(entry, name);
        return new PartitionInput(name, min, max);
    }

    /// <summary>One region, under whichever names its fields have.</summary>
    private sealed class RegionFields
    {
        private readonly JsonObject _region;
        private readonly string _title;
        private readonly (string Normals, string Offsets, string Gains, string Constants) _names;

        public RegionFields(JsonValue value, int number)
        {
            _title = Invariant($"Region {number}");
            _names = value switch
            {
                JsonObject ppopt when ppopt.Has("E") && !ppopt.Has("g") => ("E", "f", "A", "b"),
                JsonObject matlab when matlab.Has("K") || (matlab.Has("H") && !matlab.Has("A")) => ("H", "K", "F", "G"),
                _ => ("A", "b", "F", "g"),
            };
            _region = Json.AsObject(value, _title, _names.Normals, _names.Offsets, _names.Gains, _names.Constants);
            foreach (string field in ((string[])["Ae", "He", "y_fixation"]).Where(field => JsonFields.Entries(_region[field]).Count > 0))
                throw Json.Invalid(_region[field]!, $"{_title} has '{field}', but equalities and integer variables are not supported.");
        }

        /// <summary>The counts of inputs and outputs, for those that are not known yet and given as 0.</summary>
        public (int Inputs, int Outputs) Shape(int inputs, int outputs)
        {
            JsonValue gains = Json.Required(_region, _names.Gains, _title);
            List<JsonValue> rows = JsonFields.Rows(gains, isColumn: Vector(_names.Constants).Length > 1);
            if (rows.Count == 0 || JsonFields.Entries(rows[0]).Count == 0)
                throw Json.Invalid(gains, $"'{_names.Gains}' is empty. Give it a row of gains for each output, with a number for each input.");
            inputs = inputs > 0 ? inputs : JsonFields.Entries(rows[0]).Count;
            Limits.CheckShape(inputs, 1, gains.Position);
            return (inputs, outputs > 0 ? outputs : rows.Count);
        }

        public Region Read(int inputCount, int outputCount)
        {
            double[][] facets = AffineRows(_names.Normals, _names.Offsets, inputCount, sign: -1);
            double[][] laws = AffineRows(_names.Gains, _names.Constants, inputCount, sign: 1);
            return laws.Length == outputCount
                ? new Region(facets, laws, _region.Position)
                : throw Json.Invalid(_region[_names.Gains]!, $"{_title} has {Wording.Count(laws.Length, "row")} in '{_names.Gains}', but needs one for each output: {outputCount}.");
        }

        private double[] Vector(string name) => Json.AsVector(Json.Required(_region, name, _title), name);

        private double[][] AffineRows(string matrixName, string vectorName, int inputCount, double sign)
        {
            List<JsonValue> rows = JsonFields.Rows(Json.Required(_region, matrixName, _title), isColumn: inputCount == 1);
            double[] constants = Vector(vectorName);
            if (constants.Length != rows.Count)
                throw Json.Invalid(_region[vectorName]!, $"{_title} has {Wording.Count(constants.Length, "number")} in '{vectorName}', but needs one for each row of '{matrixName}': {rows.Count}.");
            return [.. rows.Select((row, i) => JsonFields.Entries(row) is var gains && gains.Count == inputCount
                ? (double[])[.. gains.Select(gain => Json.AsNumber(gain, "A coefficient")), sign * constants[i]]
                : throw Json.Invalid(row, $"This row of '{matrixName}' has {Wording.Count(gains.Count, "number")}, but needs one for each input: {inputCount}."))];
        }
    }
}
