using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Latte.Generators.Tests.Harness;

/// <summary>One run of the generator.</summary>
internal sealed class Generation
{
    private readonly Compilation _output;

    public Generation(IEnumerable<InputFile> files, Framework framework = Framework.Net10, string rootNamespace = "App", string userCode = "") =>
        Driver = CreateDriver(files, framework, rootNamespace).RunGeneratorsAndUpdateCompilation(Compiler.Create(framework, userCode), out _output, out _);

    public GeneratorDriver Driver { get; }

    /// <summary>Each diagnostic's place and id, as in <c>a.pla(3,1): LATTE012</c>.</summary>
    public string[] Diagnostics =>
    [
        .. Driver.GetRunResult().Diagnostics.Select(diagnostic => (diagnostic.Id, Span: diagnostic.Location.GetLineSpan()))
            .Select(found => $"{found.Span.Path}({found.Span.StartLinePosition.Line + 1},{found.Span.StartLinePosition.Character + 1}): {found.Id}"),
    ];

    public string[] Sources => [.. Driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];

    public static GeneratorDriver CreateDriver(IEnumerable<InputFile> files, Framework framework = Framework.Net10, string rootNamespace = "App") => CSharpGeneratorDriver.Create(
        [new LatteGenerator().AsSourceGenerator()],
        files,
        Compiler.ParseOptions(framework),
        new ProjectOptions(rootNamespace),
        new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Generates and compiles one file, which must give no diagnostic.</summary>
    public static Type Class(InputFile file, Framework framework = Framework.Net10)
    {
        var generation = new Generation([file], framework);
        Assert.Empty(generation.Driver.GetRunResult().Diagnostics);
        return Assert.Single(generation.Classes());
    }

    public Assembly Load() => Compiler.Load(_output);

    public Type[] Classes() => [.. Load().GetTypes().Where(type => !type.IsNested && type.GetField("InputCount") is not null).OrderBy(type => type.FullName, StringComparer.Ordinal)];
}
