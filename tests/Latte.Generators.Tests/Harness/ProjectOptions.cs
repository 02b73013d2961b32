using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Latte.Generators.Tests.Harness;

/// <summary>What MSBuild would tell the generator about a project and its items.</summary>
internal sealed class ProjectOptions(string rootNamespace = "App") : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions { get; } = new Options("build_property.", [("RootNamespace", rootNamespace)]);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Options("", []);

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => new Options("build_metadata.AdditionalFiles.", ((InputFile)textFile).Metadata);

    private sealed class Options(string prefix, (string Name, string Value)[] entries) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) =>
            (value = Array.Find(entries, entry => KeyComparer.Equals(prefix + entry.Name, key)).Value) is not null;
    }
}
