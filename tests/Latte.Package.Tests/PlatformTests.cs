using System.Globalization;
using System.Numerics;

namespace Latte.Package.Tests;

/// <summary>The packed generator's code on each target and at each vector width.</summary>
[Collection(nameof(LocalFeed))]
public class PlatformTests(LocalFeed feed)
{
    private const string Controller = "double-integrator-n10";

    private static readonly SourceTable Logic = RandomTables.Create(inputs: 10, outputs: 5, "f", rowCount: 40, dashShare: 0.4, seed: 1);
    private static readonly (string Name, string Value) NoIntrinsics = ("DOTNET_EnableHWIntrinsic", "0");

    [Fact]
    public void AConsumerRunsRealInputsAtEveryVectorWidth()
    {
        string app = WriteConsumer("my app", "");
        feed.Dotnet(app, "build", "-c", "Release", "-o", "out").Checked();
        Assert.Empty(Directory.GetFiles(Path.Combine(app, "out"), "Latte*"));
        foreach (var width in new[] { ("DOTNET_PreferredVectorBitWidth", "512"), ("DOTNET_PreferredVectorBitWidth", "256"), ("DOTNET_EnableAVX2", "0"), NoIntrinsics })
        {
            string output = Processes.Run("dotnet", ["out/Consumer.dll", Repository.DataPath(Controller + ".points.csv")], app, width, ("DOTNET_TieredCompilation", "0")).Checked();
            AssertAnswers(output, $"vectors {Vector.IsHardwareAccelerated && width != NoIntrinsics}, jit True, public True");
        }
    }

    [NativeFact]
    public void AConsumerRunsUnderNativeAot()
    {
        string app = WriteConsumer("native", "<PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization><StripSymbols>false</StripSymbols>");
        feed.DotnetWithUsualSources(app, "publish", "-o", "out", "-p:UseAppHost=true").Checked();
        AssertAnswers(Processes.Run(Path.Combine(app, "out", "Consumer"), [Repository.DataPath(Controller + ".points.csv")]).Checked(), "vectors True, jit False, public True");
    }

    [Fact]
    public void EveryKindOfFileCompilesForOlderTargetsAsCSharp9()
    {
        const string Strict = """
            <TargetFrameworks>net8.0;netstandard2.1</TargetFrameworks><OutputType>Library</OutputType><LangVersion>9</LangVersion><ImplicitUsings>disable</ImplicitUsings>
            <GenerateDocumentationFile>true</GenerateDocumentationFile><EnableNETAnalyzers>true</EnableNETAnalyzers><AnalysisMode>Recommended</AnalysisMode>
            """;
        const string Calls = """
            namespace Consumer
            {
                internal static class Calls
                {
                    public static object[] All() => new object[]
                    {
                        Interlock.EvaluatePacked(1), Warning.Evaluate(Warning.Mode.off, Warning.Guard.open, 0), Hoist.Evaluate(0, 0, 1, 0), Tanks.Evaluate(0f, 0f), Steps.Evaluate(1),
                    };
                }
            }
            """;
        string library = feed.Project("older", "Latte.Generators", Calls, $"""
            <AdditionalFiles Include="{Repository.Root}/sample-app/Interlock.pla;{Repository.Root}/sample-app/Hoist.mpc.json" Accessibility="public" />
            <AdditionalFiles Include="{Repository.Root}/sample-app/Warning.truth.csv" Overlap="first" Accessibility="public" />
            <AdditionalFiles Include="{Repository.DataPath("two-tanks-2d.mpt.c")}" LatteFormat="mpt" ClassName="Tanks" OutputCount="2" Precision="float" Strategy="tree" />
            <AdditionalFiles Include="Steps.pwa.json" />
            """, Strict + "<NoWarn>LATTE023</NoWarn>");
        feed.Write("older/Steps.pwa.json", SourcePartition.OfIntervals((0, 1, 0, 0), (1, 2, 0, 1)).ToString());
        Assert.Contains(" 0 Warning(s)", feed.DotnetWithUsualSources(library, "build", "-warnaserror").Checked());
        Assert.Equal(2, Directory.GetFiles(Path.Combine(library, "bin"), "Consumer.dll", SearchOption.AllDirectories).Length);
    }

    private static void AssertAnswers(string output, string platform)
    {
        var lines = new Queue<string>(output.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(platform, lines.Dequeue());
        AssertForces(lines);
        AssertLogic([.. lines]);
    }

    private static void AssertForces(Queue<string> lines)
    {
        var points = SourcePartition.Parse(Repository.Data(Controller + ".pwa.json")).ReadPoints(Repository.Data(Controller + ".points.csv"));
        foreach ((_, double[] expected) in points.SkipLast(1))
        {
            if (expected is null)
                Assert.Equal("outside", lines.Dequeue());
            else
                Assert.All(lines.Dequeue().Split(' '), force => Assert.Equal(expected[0], double.Parse(force, CultureInfo.InvariantCulture), 2e-6));
        }
    }

    private static void AssertLogic(string[] lines) => Assert.Equal(
        Enumerable.Range(0, 64 * 15)
            .Select(point => Logic.At([.. Enumerable.Range(0, Logic.Inputs).Select(column => ((point >> (Logic.Inputs - 1 - column)) & 1) != 0)]))
            .Select(outputs => outputs.Aggregate(0, (row, value) => (2 * row) + (value.Value ? 1 : 0)))
            .Select(row => $"{row} {row}"),
        lines);

    private string WriteConsumer(string folder, string properties)
    {
        feed.Write(folder + "/data/law.pwa.json", Repository.Data(Controller + ".pwa.json"));
        feed.Write(folder + "/data/solved.mpc.json", Repository.Data(Controller + ".mpc.json"));
        feed.Write(folder + "/data/logic.txt", Logic.ToString());
        return feed.Project(folder, "Latte.Generators", File.ReadAllText(Path.Combine(Repository.Root, "tests/Latte.Package.Tests/Consumer/Program.cs")), """
            <AdditionalFiles Include="data/law.pwa.json" ClassName="Controller" Namespace="Plant.Control" Accessibility="public" />
            <AdditionalFiles Include="data/solved.mpc.json" Namespace="Plant.Control" Strategy="tree" />
            <AdditionalFiles Include="data/logic.txt" LatteFormat="pla" Strategy="cover" Effort="fast" />
            """, "<TargetFramework>net10.0</TargetFramework>" + properties);
    }

    private sealed class NativeFactAttribute : FactAttribute
    {
        public NativeFactAttribute() => Skip = Processes.Find("clang", "gcc") is null ? "NativeAOT needs clang or gcc to link." : null;
    }
}
