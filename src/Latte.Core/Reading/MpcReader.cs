using Latte.Model;

namespace Latte.Reading;

/// <summary>Reads a <c>.mpc.json</c> file: a plant, its weights and its bounds.</summary>
internal sealed class MpcReader
{
    private const int LongestHorizon = 500;
    private const int MostVariables = 200;
    private const int MostBounds = 20_000;

    private static readonly string[] Fields = ["states", "controls", "outputs", "A", "B", "C", "Q", "R", "P", "horizon", "controlHorizon", "terminalSet", "sampleTime", "continuous"];
    private static readonly string[] SignalFields = ["name", "min", "max"];
    private static readonly string[] Labels = ["name", "title", "description", "comment", "notes", "unit", "units"];
    private static readonly JsonFields Json = new(ProblemKind.InvalidMpcProblem, "An MPC problem needs the model 'A' and 'B', the weights 'Q' and 'R', and a 'horizon'.");

    private readonly JsonObject _root;

    private MpcReader(JsonValue file) => _root = Strict(Json.AsObject(file, "The file", Fields), "an MPC problem", Fields);

    public static MpcProblem Read(string text, WorkMeter work) => new MpcReader(JsonParser.Parse(text, work)).Read();

    /// <summary>A misspelt bound or option would give another controller, so only labels may be unknown.</summary>
    private static JsonObject Strict(JsonObject owner, string what, string[] known)
    {
        foreach ((JsonString name, _) in owner.Members.Where(member => !known.Contains(member.Name.Value) && !Labels.Contains(member.Name.Value.ToLowerInvariant()) && member.Name.Value is not ['$' or '_', ..]))
            throw Json.Invalid(name, $"{Wording.Quote(name.Value)} is not a field of {what}, which takes {string.Join(", ", known)}. Correct it, or start its name with '_' to have it ignored.");
        return owner;
    }

    private static Signal ReadSignal(JsonObject entry, string name, string low = "min", string high = "max")
    {
        (double min, double max) = Json.Bounds(entry, name, low, high);
        return new Signal(name, min, max, entry.Position);
    }

    private static double Weight(JsonObject entry, string field) => (Json.OptionalNumber(entry, field) ?? 0) is double weight and >= 0
        ? weight
        : throw new ProblemException(ProblemKind.IndefiniteWeight, entry[field]!.Position, $"'{field}' is negative, which would reward an error. Make it 0 or more.");

    private static Control ReadControl(JsonObject entry, string name)
    {
        Signal change = ReadSignal(entry, name, "minChange", "maxChange") with { Name = "previous" + char.ToUpperInvariant(name[0]) + name[1..] };
        if (change.Min > 0 || change.Max < 0)
            throw Json.Invalid(entry, $"The limits on the change of {Wording.Quote(name)} must let it stay as it is. Make 'minChange' 0 or less and 'maxChange' 0 or more.");
        double weight = Weight(entry, "changeWeight");
        return new Control(ReadSignal(entry, name), weight > 0 || Numbers.IsFinite(change.Min) || Numbers.IsFinite(change.Max) ? change : null, weight);
    }

    private static PlantOutput ReadOutput(JsonObject entry, string name)
    {
        Signal value = ReadSignal(entry, name);
        Signal? reference = entry["reference"] switch
        {
            null or JsonKeyword { Word: "false" } => null,
            JsonKeyword => value with { Name = name + "Reference" },
            _ => Json.NamedEntries(entry, "reference", SignalFields) is [JsonObject given]
                ? ReadSignal(Strict(given, "a reference", SignalFields), Json.NameOf(given) ?? name + "Reference")
                : throw Json.Invalid(entry["reference"]!, $"'reference' must be true, a name, or an object with name, min and max."),
        };
        return new PlantOutput(value, Weight(entry, "weight"), reference, entry["soft"] is JsonValue soft and not JsonKeyword { Word: "false" } ? ReadPenalty(soft, value) : null);
    }

    private static Penalty ReadPenalty(JsonValue soft, Signal output)
    {
        string[] parts = ["quadratic", "linear"];
        Penalty penalty = soft switch
        {
            JsonNumber => new(Json.AsNumber(soft, "'soft'"), 0),
            JsonObject weights => new(Weight(Strict(Json.AsObject(weights, "'soft'", parts), "'soft'", parts), "quadratic"), Weight(weights, "linear")),
            _ => new(0, 0),
        };
        if (!Numbers.IsFinite(output.Min) && !Numbers.IsFinite(output.Max))
            throw Json.Invalid(soft, $"{Wording.Quote(output.Name)} has no bound to soften. Give it a 'min' or a 'max'.");
        return penalty.Quadratic > 0 ? penalty : throw Json.Invalid(soft, $"'soft' needs a positive weight for the square of a violation, such as 1000, or an object with 'quadratic' and 'linear'.");
    }

    private static int Steps(JsonValue value, string field, int most) => Json.AsNumber(value, $"'{field}'") is double steps && steps % 1 == 0 && steps >= 1 && steps <= most
        ? (int)steps
        : throw Json.Invalid(value, $"'{field}' must be a whole number of steps from 1 to {most}.");

    /// <summary>A matrix of one row or one column may be a flat list.</summary>
    private static Matrix ReadMatrix(JsonValue value, string field, int rows, int columns, string reason)
    {
        List<JsonValue> given = JsonFields.Rows(value, isColumn: columns == 1);
        if (given.Count != rows)
            throw Json.Invalid(value, $"'{field}' has {Wording.Count(given.Count, "row")}, but must be {rows} by {columns}: {reason}.");
        foreach (JsonValue row in given.Where(row => JsonFields.Entries(row).Count != columns))
            throw Json.Invalid(row, $"This row of '{field}' has {Wording.Count(JsonFields.Entries(row).Count, "number")}, but '{field}' must be {rows} by {columns}: {reason}.");
        return Matrix.Of(rows, columns, (i, j) => Json.AsNumber(JsonFields.Entries(given[i])[j], $"An entry of '{field}'"));
    }

    private MpcProblem Read()
    {
        (JsonValue a, JsonValue b) = (Json.Required(_root, "A", "The file"), Json.Required(_root, "B", "The file"));
        Signal[] states = Signals("states", "x", JsonFields.Entries(a).Count, [], (entry, name) => ReadSignal(entry, name));
        int n = states.Length;
        Control[] controls = Signals("controls", "u", JsonFields.Rows(b, isColumn: n > 1).Select(row => JsonFields.Entries(row).Count).FirstOrDefault(), ["minChange", "maxChange", "changeWeight"], ReadControl);
        PlantOutput[] outputs = Signals("outputs", "y", _root["C"] is JsonValue c ? JsonFields.Rows(c, isColumn: n == 1).Count : 0, ["weight", "reference", "soft"], ReadOutput);
        if (n == 0 || controls.Length == 0)
            throw Json.Invalid(n == 0 ? a : b, $"The model needs at least one state and one control.");
        if (outputs.Length > 0 && _root["C"] is null)
            throw Json.Invalid(_root["outputs"]!, $"The outputs need 'C', with a row for each that gives it from the states.");

        int horizon = Steps(Json.Required(_root, "horizon", "The file"), "horizon", LongestHorizon);
        var problem = new MpcProblem(
            states,
            controls,
            outputs,
            ReadMatrix(a, "A", n, n, "a row and a column for each state"),
            ReadMatrix(b, "B", n, controls.Length, "a row for each state and a column for each control"),
            outputs.Length == 0 ? new Matrix(0, n) : ReadMatrix(_root["C"]!, "C", outputs.Length, n, "a row for each output and a column for each state"),
            _root["Q"] is null && outputs.Any(output => output.Weight > 0) ? new Matrix(n, n) : ReadWeight("Q", n, "state"),
            _root["R"] is null && controls.All(control => control.ChangeWeight > 0) ? new Matrix(controls.Length, controls.Length) : ReadWeight("R", controls.Length, "control"),
            horizon)
        {
            P = _root["P"] is null ? null : ReadWeight("P", n, "state"),
            ControlHorizon = _root["controlHorizon"] is JsonValue moves ? Steps(moves, "controlHorizon", horizon) : horizon,
            HasTerminalSet = _root["terminalSet"] is JsonValue set && Json.AsText(set, "'terminalSet'").ToLowerInvariant() switch
            {
                "lqr" => true,
                "none" => false,
                _ => throw Json.Invalid(set, $"'terminalSet' must be 'none' or 'lqr', but is {set.Description}."),
            },
            SampleTime = ReadSampleTime(),
            PositionOf = field => (_root[field] ?? _root).Position,
        };
        CheckSize(problem);
        return problem;
    }

    private static void CheckSize(MpcProblem problem)
    {
        Limits.CheckShape(problem.Parameters.Length, problem.Controls.Length, problem.PositionOf("A"));
        int variables = (problem.ControlHorizon * problem.Controls.Length) + (problem.Horizon * problem.Outputs.Count(output => output.Penalty is not null));
        if (variables > MostVariables)
            throw Limits.Exceeded(problem.PositionOf("horizon"), $"The problem has {variables} moves and slacks to choose, and the limit is {MostVariables}. Shorten the horizon, or set a shorter 'controlHorizon'.");
        if (2 * problem.Horizon * (problem.States.Length + problem.Outputs.Length + (2 * problem.Controls.Length)) > MostBounds)
            throw Limits.Exceeded(problem.PositionOf("horizon"), $"Over this horizon the signals can have more than the limit of {MostBounds:N0} bounds. Shorten it.");
    }

    /// <summary>Where the file does not list them, the matrices give their count.</summary>
    private T[] Signals<T>(string field, string prefix, int countInMatrix, string[] extras, Func<JsonObject, string, T> read)
    {
        string[] known = [.. SignalFields, .. extras];
        JsonObject[] entries = [.. Json.NamedEntries(_root, field, known).Select(entry => Strict(entry, $"an entry of '{field}'", known))];
        int count = entries.Length > 0 ? entries.Length : countInMatrix;
        if (count > Limits.MostInputs)
            throw Limits.Exceeded((_root[field] ?? _root).Position, $"The problem has {count:N0} {field}, and the limit is {Limits.MostInputs}.");
        return [.. ColumnNames.Complete([.. entries.Select(Json.NameOf)], count, prefix).Select((name, i) => read(entries.ElementAtOrDefault(i) ?? new JsonObject(_root.Position, []), name))];
    }

    /// <summary>A flat list is the diagonal, and a number stands for that multiple of the identity.</summary>
    private Matrix ReadWeight(string field, int size, string noun)
    {
        JsonValue value = Json.Required(_root, field, "The file");
        if (JsonFields.Entries(value) is [JsonArray, ..])
            return ReadMatrix(value, field, size, size, $"a row and a column for each {noun}");
        double[] diagonal = Json.AsVector(value, field);
        return diagonal.Length == size || value is JsonNumber
            ? Matrix.Of(size, size, (i, j) => i == j ? diagonal[i % diagonal.Length] : 0)
            : throw Json.Invalid(value, $"'{field}' lists {Wording.Count(diagonal.Length, "weight")}, but needs one for each {noun}: {size}.");
    }

    private double? ReadSampleTime()
    {
        double? time = Json.OptionalNumber(_root, "sampleTime");
        if (time <= 0)
            throw Json.Invalid(_root["sampleTime"]!, $"'sampleTime' must be positive. Leave it out for a model that is discrete already.");
        return _root["continuous"] switch
        {
            null => time,
            JsonKeyword { Word: "false" } => null,
            JsonKeyword flag => time ?? throw Json.Invalid(flag, $"A continuous model needs a 'sampleTime'."),
            JsonValue other => throw Json.Invalid(other, $"'continuous' must be true or false, but is {other.Description}."),
        };
    }
}
