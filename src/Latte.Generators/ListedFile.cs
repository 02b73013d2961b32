using Latte.Diagnostics;
using Latte.Emitting;
using Latte.Reading;
using Latte.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Latte.Generators;

/// <summary>An AdditionalFile that is meant for Latte, with either its options or what is wrong with them.</summary>
internal sealed record ListedFile(AdditionalText Text, InputFormat Format, Effort Effort, ClassRequest? Class, Problem? Problem)
{
    /// <summary>Options that have one possible value. Another is refused, so that nobody relies on one that does nothing.</summary>
    private static readonly (string Name, string? Value)[] FixedOptions =
        [("Precision", "double"), ("Tolerance", null), ("Verify", "false")];

    /// <summary>Null for a file that is somebody else's.</summary>
    public static ListedFile? From(AdditionalText text, AnalyzerConfigOptionsProvider config)
    {
        AnalyzerConfigOptions item = config.GetOptions(text);
        string? formatName = Metadata("LatteFormat");
        if ((formatName is null ? InputFormats.FromPath(text.Path) : InputFormats.FromName(formatName)) is not InputFormat format)
            return formatName is null ? null : Invalid($"The format {Wording.Quote(formatName)} is not supported. Use {string.Join(" or ", InputFormats.Names)}.");

        foreach ((string name, string? value) in FixedOptions)
        {
            if (Metadata(name) is string given && !given.Equals(value, StringComparison.OrdinalIgnoreCase))
                return Invalid($"{name}={Wording.Quote(given)} is not supported by this version of Latte. Remove it.");
        }

        try
        {
            config.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? rootNamespace);
            string namespaceName = Metadata("Namespace") ?? ClassOptions.ToLegalNamespace(rootNamespace?.Trim() ?? "");
            ClassOptions options = ClassOptions.For(text.Path, Metadata("ClassName"), namespaceName, Metadata("Accessibility"));
            var request = new ClassRequest(text.Path, options, OptionNames.Parse<Strategy>(Metadata("Strategy")));
            return new ListedFile(text, format, OptionNames.Parse<Effort>(Metadata("Effort")), request, null);
        }
        catch (ArgumentException invalid)
        {
            return Invalid(invalid.Message);
        }

        string? Metadata(string name) =>
            item.TryGetValue("build_metadata.AdditionalFiles." + name, out string? value) && !string.IsNullOrWhiteSpace(value) ? value.Trim() : null;

        ListedFile Invalid(string message) => new(text, default, default, null, new Problem(ProblemKind.InvalidOption, SourcePosition.Start, message));
    }
}
