using Latte.Building;
using Latte.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Latte.Generators;

/// <summary>An AdditionalFile that is meant for Latte, with either its options or what is wrong with them.</summary>
internal sealed record ListedFile(AdditionalText Text, BuildRequest? Request, Problem? Problem)
{
    /// <summary>Null for a file that is somebody else's.</summary>
    public static ListedFile? From(AdditionalText text, AnalyzerConfigOptionsProvider config)
    {
        AnalyzerConfigOptions item = config.GetOptions(text);
        config.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? rootNamespace);
        try
        {
            return BuildRequest.From(text.Path, Metadata, rootNamespace) is BuildRequest request ? new ListedFile(text, request, null) : null;
        }
        catch (ArgumentException invalid)
        {
            return new ListedFile(text, null, new Problem(ProblemKind.InvalidOption, SourcePosition.Start, invalid.Message));
        }

        string? Metadata(string name) => item.TryGetValue("build_metadata.AdditionalFiles." + name, out string? value) ? value : null;
    }
}
