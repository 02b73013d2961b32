namespace Latte.Reading;

/// <summary>Takes JSON values as the types that a format needs, or says where and how they fall short.</summary>
/// <param name="kind">The diagnostic for that.</param>
/// <param name="layout">A sentence on what the format holds, for when a field is missing.</param>
internal sealed class JsonFields(ProblemKind kind, string layout)
{
    /// <summary>Squares and products of numbers up to here cannot overflow.</summary>
    public const double LargestNumber = 1e100;

    /// <summary>Gives an object whose known fields are spelt as documented, whatever their case in the file.</summary>
    public JsonObject AsObject(JsonValue value, string what, params string[] known)
    {
        if (value is not JsonObject result)
            throw Invalid(value, $"{what} must be an object with {string.Join(", ", known)}, but is {value.Description}.");

        for (int i = 0; i < result.Members.Count; i++)
        {
            (JsonString name, JsonValue member) = result.Members[i];
            string? spelling = Array.Find(known, field => field.Equals(name.Value.Trim(), StringComparison.OrdinalIgnoreCase));
            if (spelling is null || known.Contains(name.Value))
                continue;
            if (result.Members.Exists(other => other.Name.Value == spelling))
                throw Invalid(name, $"{what} has both '{spelling}' and {Wording.Quote(name.Value)}. Keep one.");
            result.Members[i] = (name with { Value = spelling }, member);
        }

        return result;
    }

    public JsonValue Required(JsonObject owner, string field, string what) => owner[field] ?? throw Invalid(owner, $"{what} has no '{field}'. {layout}");

    public JsonArray AsList(JsonValue value, string what) =>
        value as JsonArray ?? throw Invalid(value, $"{what} must be a list in square brackets, but is {value.Description}.");

    public string AsText(JsonValue value, string what) =>
        (value as JsonString)?.Value.Trim() ?? throw Invalid(value, $"{what} must be text in double quotes, but is {value.Description}.");

    public double AsNumber(JsonValue value, string what) => value switch
    {
        JsonNumber number when Math.Abs(number.Value) <= LargestNumber => number.Value,
        JsonNumber => throw new ProblemException(ProblemKind.LimitExceeded, value.Position, $"This number is beyond 1e100. Leave out a bound or facet that stands for infinity."),
        JsonKeyword { Word: "null" } => throw Invalid(value, $"{what} must be a number, but is null, as MATLAB writes Inf and NaN. Leave out a row that bounds nothing."),
        _ => throw Invalid(value, $"{what} must be a number, but is {value.Description}."),
    };

    /// <summary>The entries of a list. MATLAB writes a list of one as that one alone.</summary>
    public static List<JsonValue> Entries(JsonValue? value) => value is JsonArray list ? list.Items : value is null ? [] : [value];

    /// <summary>A number that may be left out, or be null or an empty list, as MATLAB writes Inf and an empty field.</summary>
    public double? OptionalNumber(JsonObject? owner, string field) => owner?[field] is JsonValue value and not JsonArray { Items: [] } ? AsNumber(value, $"'{field}'") : null;

    /// <summary>A list of numbers, a bare number, or a matrix of one column or one row.</summary>
    public double[] AsVector(JsonValue value, string name)
    {
        List<JsonValue> entries = Entries(value) is [JsonArray row] ? row.Items : Entries(value);
        return [.. entries.Select(entry => AsNumber(entry is JsonArray { Items: [JsonValue only] } ? only : entry, $"An entry of '{name}'"))];
    }

    /// <summary>The rows of a matrix. MATLAB writes one with a single row or column as a flat list, and a 1 by 1 as a number.</summary>
    /// <param name="value">The matrix.</param>
    /// <param name="isColumn">Whether a flat list is a column.</param>
    public static List<JsonValue> Rows(JsonValue value, bool isColumn) => Entries(value) is [] or [JsonArray, ..] || isColumn ? Entries(value) : [value];

    /// <summary>A list of objects that may each have a 'name', or be just that name.</summary>
    public JsonObject[] NamedEntries(JsonObject owner, string field, params string[] known) =>
    [
        .. Entries(owner[field]).Select(entry => entry is JsonString
            ? new JsonObject(entry.Position, [(new JsonString(entry.Position, "name"), entry)])
            : AsObject(entry, $"An entry of '{field}'", known)),
    ];

    public string? NameOf(JsonObject entry) => entry["name"] is JsonValue name && AsText(name, "'name'") is { Length: > 0 } text ? text : null;

    /// <summary>An entry's lower and upper bound, which may be infinite.</summary>
    public (double Min, double Max) Bounds(JsonObject? entry, string name, string low = "min", string high = "max")
    {
        (double min, double max) = (OptionalNumber(entry, low) ?? double.NegativeInfinity, OptionalNumber(entry, high) ?? double.PositiveInfinity);
        return min < max ? (min, max) : throw Invalid(entry!, $"The '{low}' of {Wording.Quote(name)} must be below its '{high}', but they are {Numbers.Exact(min)} and {Numbers.Exact(max)}.");
    }

    /// <summary>Labels such as a unit are harmless. An unknown number is more likely a misspelt bound.</summary>
    public static void WarnOfUnknownNumbers(JsonObject entry, string what, string[] known, List<Problem> warnings) => warnings.AddRange(
        from member in entry.Members
        where member.Value is JsonNumber && !known.Contains(member.Name.Value)
        select new Problem(ProblemKind.IgnoredData, member.Name.Position, $"{Wording.Quote(member.Name.Value)} has no effect: {what} takes {string.Join(", ", known)}. Correct or delete it."));

    public ProblemException Invalid(JsonValue value, FormattableString message) => new(kind, value.Position, message);
}
