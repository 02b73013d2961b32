using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Latte.Package.Tests;

[CollectionDefinition(nameof(LocalFeed))]
public class PackedOnce : ICollectionFixture<LocalFeed>;

[Collection(nameof(LocalFeed))]
public class PackageTests(LocalFeed feed)
{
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

    [Theory]
    [InlineData("Latte.Cli")]
    [InlineData("Latte.Core")]
    [InlineData("Latte.Exact")]
    [InlineData("Latte.Generators")]
    public void APackageIsFitToPublish(string id)
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(feed.Packages, $"{id}.{LocalFeed.Version}.nupkg"));
        using var manifest = new StreamReader(package.GetEntry(id + ".nuspec").Open());
        Assert.Matches(@"(?s)>MIT</license>.*<readme>README.md<.*<tags>source-generator ", manifest.ReadToEnd());

        using var image = new MemoryStream();
        package.Entries.First(entry => entry.Name == "Latte.Core.dll").Open().CopyTo(image);
        using var assembly = new PEReader([.. image.ToArray()]);
        Assert.Contains(assembly.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.Reproducible);
        using MetadataReaderProvider symbols = assembly.ReadEmbeddedPortablePdbDebugDirectoryData(assembly.ReadDebugDirectory().Single(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb));
        MetadataReader reader = symbols.GetMetadataReader();
        Assert.Contains("/_/src/Latte.Core/Minimizer.cs", reader.Documents.Select(document => reader.GetString(reader.GetDocument(document).Name)));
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
        Assert.Contains("docs/diagnostics.md#latte012", build.Output);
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
}
