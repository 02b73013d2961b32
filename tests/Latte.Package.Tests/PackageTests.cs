using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Text;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Latte.Package.Tests;

[CollectionDefinition(nameof(LocalFeed))]
public class PackedOnce : ICollectionFixture<LocalFeed>;

[Collection(nameof(LocalFeed))]
public class PackageTests(LocalFeed feed)
{
    private const string Controller = "double-integrator-n10";

    private static readonly SourceTable Logic = RandomTables.Create(inputs: 10, outputs: 5, "f", rowCount: 40, dashShare: 0.4, seed: 1);

    [Fact]
    public void ThePackagesHoldWhatTheyShould()
    {
        Assert.Equal(
            ["Latte.Cli", "Latte.Core", "Latte.Exact", "Latte.Generators"],
            Directory.GetFiles(feed.Packages).Select(path => Path.GetFileName(path).Replace($".{LocalFeed.Version}.nupkg", "")).Order());

        string generators = Path.Combine(feed.Packages, $"Latte.Generators.{LocalFeed.Version}.nupkg");
        Assert.InRange(new FileInfo(generators).Length, 1, 2_000_000);
        using ZipArchive package = ZipFile.OpenRead(generators);
        Assert.Equal(
            ["analyzers/dotnet/cs/Latte.Core.dll", "analyzers/dotnet/cs/Latte.Generators.dll", "tasks/Latte.Build.dll", "tasks/Latte.Core.dll"],
            package.Entries.Select(entry => entry.FullName).Where(name => name.EndsWith(".dll", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public void AConsumerRunsRealInputsAtEveryVectorWidth()
    {
        string app = feed.Project("my app", "Latte.Generators", File.ReadAllText(Path.Combine(Repository.Root, "tests/Latte.Package.Tests/Consumer/Program.cs")), """
            <AdditionalFiles Include="data/law.pwa.json" ClassName="Controller" Namespace="Plant.Control" Accessibility="public" />
            <AdditionalFiles Include="data/logic.txt" LatteFormat="pla" Strategy="cover" Effort="fast" />
            """);
        feed.Write("my app/data/law.pwa.json", Repository.Data(Controller + ".pwa.json"));
        feed.Write("my app/data/logic.txt", Logic.ToString());
        feed.Dotnet(app, "build", "-c", "Release", "-o", "out").Checked();
        Assert.Empty(Directory.GetFiles(Path.Combine(app, "out"), "Latte*"));

        (string Name, string Value)[] widths = [("DOTNET_PreferredVectorBitWidth", "512"), ("DOTNET_PreferredVectorBitWidth", "256"), ("DOTNET_EnableAVX2", "0"), ("DOTNET_EnableHWIntrinsic", "0")];
        foreach (var width in widths)
        {
            string output = Processes.Run("dotnet", ["out/Consumer.dll", Repository.DataPath(Controller + ".points.csv")], app, width, ("DOTNET_TieredCompilation", "0")).Checked();
            var lines = new Queue<string>(output.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries));
            Assert.Equal($"vectors {Vector.IsHardwareAccelerated && width != widths[^1]}, public True", lines.Dequeue());
            AssertForces(lines);
            AssertLogic([.. lines]);
        }
    }

    [Fact]
    public void AFaultyFileFailsTheBuildAtItsLineAndColumn()
    {
        string app = feed.Project("faulty", "Latte.Generators", "Console.WriteLine(Consumer.Good.Evaluate(true));", """<AdditionalFiles Include="*.pla" />""");
        feed.Write("faulty/Good.pla", ".i 1\n.o 1\n0 1\n");
        feed.Write("faulty/Bad.pla", ".i 2\n.o 1\n11 1\n0x 1\n");
        ProcessResult build = feed.Dotnet(app, "build");
        Assert.NotEqual(0, build.ExitCode);
        Assert.Contains("Bad.pla(4,2): error LATTE012: 'x' is not an input symbol.", build.Output);
        Assert.DoesNotContain("error CS", build.Output);
    }

    [Fact]
    public void FilesAsPeopleSaveThemBuildWithOrWithoutTheTask()
    {
        const string Program = """Console.Write($"{Consumer.Door.Evaluate(Consumer.Door.T\u00FCr.ge\u00F6ffnet)} {Consumer.Wide.Evaluate(true)} {Math.Round(Consumer.Tanks.Evaluate(upper: 0.4, lower: 0.3) * 10)}");""";
        string app = feed.Project("saved", "Latte.Generators", Program, """
            <AdditionalFiles Include="Door.truth.csv" Overlap="first" />
            <AdditionalFiles Include="Wide.pla" />
            <AdditionalFiles Include="tanks.c" LatteFormat="mpt" OutputCount="1" InputNames="upper, lower" OutputNames="pump" InputBounds="-1..1, .." />
            """);
        File.WriteAllBytes(Path.Combine(app, "Door.truth.csv"), Encoding.Latin1.GetBytes("t\u00FCr;;alarm\r\nge\u00F6ffnet;;WAHR\r\nzu|ge\u00F6ffnet;;FALSCH\r\n"));
        File.WriteAllBytes(Path.Combine(app, "Wide.pla"), Encoding.Unicode.GetBytes(".i 1\r\n.o 1\r\n0 1\r\n"));
        File.Copy(Repository.DataPath("two-tanks-2d.mpt.c"), Path.Combine(app, "tanks.c"));
        Assert.All(["true", "false"], stores => Assert.Equal("True False -4", feed.Dotnet(app, "run", "-p:LatteStoreResults=" + stores).Checked()));
    }

    [Fact]
    public void TheLibraryMinimizesAtRunTime()
    {
        string app = feed.Project("library", "Latte.Core", """
            var table = (Latte.MinimizedTable)Latte.Minimizer.Minimize(".i 2\n.o 1\n10 1\n11 1", Latte.Reading.InputFormat.Pla).Function!;
            Console.Write(table.Summary);
            """);
        Assert.Equal("2 rows, 4 literals -> 1 cube, 1 literal", feed.Dotnet(app, "run").Checked());
    }

    [Fact]
    public void TheToolInstallsAndRuns()
    {
        string folder = Path.GetDirectoryName(feed.Write("tool/points.csv", "x\n1\n4\n10\n"));
        feed.Dotnet(folder, "tool", "install", "Latte.Cli", "--version", LocalFeed.Version, "--tool-path", "bin").Checked();
        string latte = Path.Combine(folder, "bin", OperatingSystem.IsWindows() ? "latte.exe" : "latte");
        Assert.Equal("f\n0.5\n2\n\n", Processes.Run(latte, ["eval", Repository.DataPath("paper-example-1.pwa.json"), "points.csv"], folder).Checked());
        Assert.Contains("Verified in 5 regions", Processes.Run(latte, ["verify", Repository.DataPath("paper-example-1.pwa.json")]).Checked());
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
}
