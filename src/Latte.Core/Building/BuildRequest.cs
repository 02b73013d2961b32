using Latte.Emitting;
using Latte.Reading;

namespace Latte.Building;

/// <summary>What a project asks for with one AdditionalFiles item.</summary>
internal sealed record BuildRequest(InputFormat Format, MinimizerOptions Options, ClassOptions Class, bool Verify)
{
    /// <summary>All item metadata that <see cref="From"/> reads.</summary>
    public static readonly string[] MetadataNames = ["LatteFormat", "ClassName", "Namespace", "Accessibility", "Verify", .. MinimizerOptions.Names];

    /// <summary>Whether only Latte.Exact can do it.</summary>
    public bool NeedsExact => Verify || Options.Effort == Effort.Exact;

    /// <summary>Null for a file that is somebody else's.</summary>
    /// <param name="path">The file.</param>
    /// <param name="readMetadata">Gives the item's metadata by name.</param>
    /// <param name="rootNamespace">The project's root namespace.</param>
    /// <exception cref="ArgumentException">A value cannot be used. The message says why.</exception>
    public static BuildRequest? From(string path, Func<string, string?> readMetadata, string? rootNamespace)
    {
        string? formatName = Metadata("LatteFormat");
        if ((formatName is null ? InputFormats.FromPath(path) : InputFormats.FromName(formatName)) is not InputFormat format)
            return formatName is null ? null : throw new ArgumentException($"The format {Wording.Quote(formatName)} is not supported. Use one of: {string.Join(", ", InputFormats.Names)}.");
        if (!bool.TryParse(Metadata("Verify") ?? "false", out bool verify))
            throw new ArgumentException($"Verify={Wording.Quote(Metadata("Verify")!)} is not valid. Use 'true' or 'false'.");

        return new BuildRequest(
            format,
            MinimizerOptions.Parse(Metadata),
            ClassOptions.For(path, Metadata("ClassName"), Metadata("Namespace") ?? ClassOptions.ToLegalNamespace(rootNamespace?.Trim() ?? ""), Metadata("Accessibility")),
            verify);

        string? Metadata(string name) => readMetadata(name)?.Trim() is { Length: > 0 } value ? value : null;
    }

    /// <summary>Everything that shapes the result but the file's content, as text.</summary>
    public string Describe() => Invariant($"{Format}/{Options.Describe()}/{Verify}/{Class.Namespace}/{Class.ClassName}/{Class.IsPublic}/{Class.SourceName}");
}
