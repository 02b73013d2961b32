namespace Latte.Emitting;

/// <summary>Hands out identifiers that differ from each other and from the names that generated code relies on.</summary>
internal sealed class NameScope(params IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = new(reserved.Select(name => name.TrimStart('@')), StringComparer.Ordinal);

    /// <summary>An identifier as near to a name as possible: on a clash <c>x</c> becomes <c>x_</c>, then <c>x_2</c>.</summary>
    public string Claim(string name)
    {
        string wanted = Syntax.ToIdentifier(name);
        string identifier = wanted;
        for (int attempt = 1; !TryClaim(identifier); attempt++)
            identifier = wanted + "_" + (attempt > 1 ? Syntax.Number(attempt) : "");
        return Syntax.Escape(identifier);
    }

    /// <summary>Claims several names. Those that are identifiers already go first, so that they stay as they are.</summary>
    public string[] ClaimAll(IEnumerable<string> names)
    {
        string[] wanted = [.. names];
        bool[] kept = Array.ConvertAll(wanted, name => Syntax.IsIdentifier(name) && TryClaim(name));
        return [.. wanted.Select((name, i) => kept[i] ? Syntax.Escape(name) : Claim(name))];
    }

    public NameScope Nested() => new(_taken);

    /// <summary>A property <c>x</c> also takes the names of its accessors.</summary>
    private bool TryClaim(string identifier) =>
        !_taken.Contains("get_" + identifier) && !_taken.Contains("set_" + identifier)
        && !(identifier is ['g' or 's', 'e', 't', '_', ..] && _taken.Contains(identifier[4..]))
        && _taken.Add(identifier);
}
