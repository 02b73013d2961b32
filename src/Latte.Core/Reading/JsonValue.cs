namespace Latte.Reading;

/// <summary>A JSON value that knows where it stands in its file.</summary>
internal abstract record JsonValue(SourcePosition Position)
{
    /// <summary>What a message calls it.</summary>
    public abstract string Description { get; }
}

internal sealed record JsonNumber(SourcePosition Position, double Value) : JsonValue(Position)
{
    public override string Description => "a number";
}

internal sealed record JsonString(SourcePosition Position, string Value) : JsonValue(Position)
{
    public override string Description => $"the text {Wording.Quote(Value)}";
}

/// <summary><c>true</c>, <c>false</c> or <c>null</c>.</summary>
internal sealed record JsonKeyword(SourcePosition Position, string Word) : JsonValue(Position)
{
    public override string Description => Word;
}

internal sealed record JsonArray(SourcePosition Position, List<JsonValue> Items) : JsonValue(Position)
{
    public override string Description => "a list";
}

internal sealed record JsonObject(SourcePosition Position, List<(JsonString Name, JsonValue Value)> Members) : JsonValue(Position)
{
    public override string Description => "an object";

    /// <summary>Whether it has a member of a name, in any case.</summary>
    public bool Has(string name) => Members.Exists(member => member.Name.Value.Trim().Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A member's value, or null when it is absent or JSON's <c>null</c>.</summary>
    public JsonValue? this[string name] =>
        Members.Find(member => member.Name.Value == name).Value is { } value and not JsonKeyword { Word: "null" } ? value : null;
}
