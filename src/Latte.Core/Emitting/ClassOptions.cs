namespace Latte.Emitting;

/// <summary>The name and place of a generated class.</summary>
public sealed record ClassOptions
{
    private ClassOptions(string sourceName, string className, string @namespace, bool isPublic) =>
        (SourceName, ClassName, Namespace, IsPublic) = (sourceName, className, @namespace, isPublic);

    /// <summary>The input file's name, without its folder, for the class's documentation.</summary>
    public string SourceName { get; }

    /// <summary>The class's name.</summary>
    public string ClassName { get; }

    /// <summary>Its namespace; empty for the global one.</summary>
    public string Namespace { get; }

    /// <summary>True for a public class, false for an internal one.</summary>
    public bool IsPublic { get; }

    /// <summary>Checks the options for an input file, and fills in those that are null or blank.</summary>
    /// <param name="path">The input file.</param>
    /// <param name="className">By default the file's name in PascalCase, without its extension.</param>
    /// <param name="namespaceName">By default the global namespace.</param>
    /// <param name="accessibility"><c>internal</c>, the default, or <c>public</c>.</param>
    /// <exception cref="ArgumentException">A value cannot be used. The message says why.</exception>
    public static ClassOptions For(string path, string? className = null, string? namespaceName = null, string? accessibility = null)
    {
        string fileName = path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
        return new ClassOptions(fileName, CheckClassName(Given(className), fileName), CheckNamespace(Given(namespaceName)), CheckAccessibility(Given(accessibility)));
    }

    /// <summary>A project's root namespace comes from its file name, so it may not be legal C#.</summary>
    internal static string ToLegalNamespace(string rootNamespace) =>
        string.Join(".", rootNamespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(Syntax.ToIdentifier));

    private static string? Given(string? value) => value?.Trim() is { Length: > 0 } given ? given : null;

    private static string CheckClassName(string? given, string fileName)
    {
        if (given is null)
        {
            string name = Syntax.ToPascalCase(Reading.InputFormats.Stem(fileName));
            return ClassShell.ReservedClassNames.Contains(name) ? name + "_" : name;
        }

        string className = given.TrimStart('@');
        if (!Syntax.IsIdentifier(className))
            throw new ArgumentException($"The class name {Wording.Quote(given)} is not a C# identifier. Use letters, digits and underscores, and give the namespace on its own.");
        return ClassShell.ReservedClassNames.Contains(className)
            ? throw new ArgumentException($"The class name {Wording.Quote(given)} is a name that the generated code needs. Choose another.")
            : className;
    }

    private static string CheckNamespace(string? given)
    {
        string[] parts = [.. given?.Split('.').Select(part => part.TrimStart('@')) ?? []];
        return parts.All(Syntax.IsIdentifier) && !(given?.Length > 2 * Syntax.LongestName)
            ? string.Join(".", parts)
            : throw new ArgumentException($"The namespace {Wording.Quote(given!)} is not valid C#. Use identifiers joined by dots, such as 'Plant.Control'.");
    }

    private static bool CheckAccessibility(string? given) => given?.ToLowerInvariant() switch
    {
        null or "internal" => false,
        "public" => true,
        _ => throw new ArgumentException($"The accessibility {Wording.Quote(given)} is not valid. Use 'internal' or 'public'."),
    };
}
