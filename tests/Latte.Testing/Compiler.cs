using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Latte.Testing;

/// <summary>The frameworks whose branches of generated code differ. All of them run on the tests' runtime.</summary>
public enum Framework
{
    Net10,
    Net9,
    Net8,
    NetStandard21,
}

/// <summary>Compiles C# as a strict user would: C# 9, every warning, checked documentation and checked arithmetic.</summary>
public static class Compiler
{
    private static readonly string[] Symbols = ["NET10_0_OR_GREATER", "NET9_0_OR_GREATER", "NET8_0_OR_GREATER"];

    private static readonly MetadataReference[] Net10 =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly MetadataReference[] NetStandard21 =
        [MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, "netstandard2.1", "netstandard.dll"))];

    public static CSharpParseOptions ParseOptions(Framework framework) => new(
        LanguageVersion.CSharp9,
        DocumentationMode.Diagnose,
        preprocessorSymbols: Symbols.Skip((int)framework));

    public static CSharpCompilation Create(Framework framework, params string[] sources) => CSharpCompilation.Create(
        "Generated",
        sources.Select(source => CSharpSyntaxTree.ParseText(source, ParseOptions(framework))),
        framework switch { Framework.Net10 => Net10, Framework.Net9 => Net90.References.All, Framework.Net8 => Net80.References.All, _ => NetStandard21 },
        new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            checkOverflow: true,
            warningLevel: 9999,
            nullableContextOptions: NullableContextOptions.Enable));

    public static Assembly Load(Compilation compilation) => Assembly.Load(Emit(compilation));

    /// <summary>Throws on any warning or error.</summary>
    public static byte[] Emit(Compilation compilation)
    {
        using var image = new MemoryStream();
        Diagnostic[] faults = [.. compilation.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics.Where(fault => fault.Severity >= DiagnosticSeverity.Warning)];
        if (faults.Length > 0)
            throw new InvalidOperationException(string.Join('\n', faults.Take(10).Select(fault => $"{fault}\n    {SourceLine(fault.Location)}")));
        return image.ToArray();
    }

    private static string SourceLine(Location location) => location.SourceTree?.GetText().Lines.GetLineFromPosition(location.SourceSpan.Start).ToString();
}
