using Latte.Emitting;
using Latte.Reading;

namespace Latte.Building;

/// <summary>What a project asks for with one AdditionalFiles item.</summary>
internal sealed record BuildRequest(InputFormat Format, MinimizerOptions Options, ClassOptions Class)
{
    /// <summary>Null for a file that is somebody else's.</summary>
    /// <param name="path">The file.</param>
    /// <param name="readMetadata">Gives the item's metadata by name.</param>
    /// <param name="rootNamespace">The project's root namespace.</param>
    /// <exception cref="ArgumentException">A value cannot be used. The message says why.</exception>
    public static BuildRequest? From(string path, Func<string, string?> readMetadata, string? rootNamespace)
    {
        string? formatName = Metadata("LatteFormat");
        if ((formatName is null ? InputFormats.FromPath(path) : InputFormats.FromName(formatName)) is not InputFormat format)
            return formatName is null ? null : throw new ArgumentException($"The format {Wording.Quote(formatName)} is not supported. Use {string.Join(" or ", InputFormats.Names)}.");

        // Refused, so that nobody relies on an option that does nothing.
        if (Metadata("Verify") is string verify && !verify.Equals("false", StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException($"Verify={Wording.Quote(verify)} is not supported by this version of Latte. Remove it.");

        return new BuildRequest(
            format,
            MinimizerOptions.Parse(Metadata("Effort"), Metadata("Strategy"), Metadata("Precision"), Metadata("Tolerance")),
            ClassOptions.For(path, Metadata("ClassName"), Metadata("Namespace") ?? ClassOptions.ToLegalNamespace(rootNamespace?.Trim() ?? ""), Metadata("Accessibility")));

        string? Metadata(string name) => readMetadata(name)?.Trim() is { Length: > 0 } value ? value : null;
    }

    /// <summary>Everything that shapes the code but the file's content, as text.</summary>
    public string Describe() => Invariant(
        $"{Format}/{Options.Effort}/{Options.Strategy}/{Options.Precision}/{(Options.Tolerance is double share ? Numbers.Exact(share) : "")}/{Class.Namespace}/{Class.ClassName}/{Class.IsPublic}/{Class.SourceName}");
}
