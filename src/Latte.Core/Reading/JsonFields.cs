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
        _ => throw Invalid(value, $"{what} must be a number, but is {value.Description}."),
    };

    public ProblemException Invalid(JsonValue value, FormattableString message) => new(kind, value.Position, message);
}
