using System.Diagnostics;

namespace Latte.Package.Tests;

[Collection(nameof(LocalFeed))]
public class ExactPackageTests(LocalFeed feed)
{
    private const string Cyclic = ".i 3\n.o 1\n000 1\n001 1\n010 1\n101 1\n110 1\n111 1\n";
    private const string Items = """<AdditionalFiles Include="Cyclic.pla" Effort="exact" Verify="true" />""";
    private const string Program = "Console.Write(string.Concat(Enumerable.Range(0, 8).Select(i => Consumer.Cyclic.EvaluatePacked((ulong)i))));";

    [Fact]
    public void TheSolverRunsOnceAndStaysOutOfTheApp()
    {
        feed.Write("exact/Law.pwa.json", Repository.Data("paper-example-1.pwa.json"));
        string app = Project("exact", "Latte.Exact", Items + """<AdditionalFiles Include="Law.pwa.json" Verify="true" />""");
        string first = feed.Dotnet(app, "build", "-o", "out").Checked();
        Assert.Contains("3 cubes, 6 literals (proven minimum). Verified", first);
        Assert.Contains("Verified in 5 regions, domain test included", first);
        Assert.Equal("11100111", Processes.Run("dotnet", ["out/Consumer.dll"], app).Checked());
        Assert.All(Directory.GetFileSystemEntries(Path.Combine(app, "out")), path => Assert.StartsWith("Consumer.", Path.GetFileName(path)));

        feed.Write("exact/Program.cs", Program + " // edited");
        Assert.DoesNotContain("Latte:", feed.Dotnet(app, "build", "-o", "out", "-v:n").Checked());
    }

    [Fact]
    public void AnAppMayHaveAnotherVersionOfOrTools()
    {
        // A stand-in under the same package and assembly name, since the feed has no other source.
        string peer = Path.GetDirectoryName(feed.Write("peer/Google.OrTools.csproj", """
            <Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework><Version>1.0.0</Version></PropertyGroup></Project>
            """));
        feed.Write("peer/Solver.cs", "namespace Google.OrTools.Sat { public static class CpSolver { public static int Version => 1; } }");
        feed.Dotnet(peer, "pack", "-o", "packed").Checked();
        string app = Project("versions", "Latte.Exact", Items + """<PackageReference Include="Google.OrTools" Version="1.0.0" />""", "Console.Write(Google.OrTools.Sat.CpSolver.Version);");
        feed.Dotnet(app, "build", "-o", "out", "-p:RestoreAdditionalProjectSources=" + Path.Combine(peer, "packed")).Checked();
        Assert.Equal("111100111", Processes.Run("dotnet", ["out/Consumer.dll"], app).Checked());
    }

    [Fact]
    public void WithoutThePackageTheErrorNamesIt()
    {
        ProcessResult build = feed.Dotnet(Project("lacking", "Latte.Generators", Items), "build");
        Assert.NotEqual(0, build.ExitCode);
        Assert.Contains("error LATTE007: Effort=\"exact\" needs the package Latte.Exact.", build.Output);
    }

    [Fact]
    public void WithoutNativesTheErrorSaysSo()
    {
        string app = Project("foreign", "Latte.Exact", Items);
        feed.Dotnet(app, "restore").Checked();
        string worker = Directory.CreateDirectory(Path.Combine(app, "bin", "worker")).FullName;
        foreach (string file in Directory.GetFiles(Path.Combine(feed.Cache, "latte.exact", LocalFeed.Version, "tools")))
            File.Copy(file, Path.Combine(worker, Path.GetFileName(file)));

        ProcessResult build = feed.Dotnet(app, "build", "--no-restore", "-p:LatteExactWorker=" + Path.Combine(worker, "Latte.Exact.dll"));
        Assert.NotEqual(0, build.ExitCode);
        Assert.Contains("error LATTE007: The native libraries of OR-Tools do not load on this platform", build.Output);
    }

    [LinuxTheory]
    [InlineData("-INT")]
    [InlineData("-KILL")]
    public async Task ALongRunShowsProgressAndEndsWithItsBuild(string signal)
    {
        string app = Project("long" + signal, "Latte.Exact", """<AdditionalFiles Include="Cyclic.pla" Effort="exact" Budget="600" />""");
        feed.Write($"long{signal}/Cyclic.pla", RandomTables.Create(inputs: 11, outputs: 4, "fd", rowCount: 500, dashShare: 0.25, seed: 1).ToString());

        // A test run in the background would hand down that SIGINT is ignored.
        using Process build = Processes.Start("env", ["--default-signal=INT", "dotnet", "build", "-m:1"], app, ("NUGET_PACKAGES", feed.Cache));
        try
        {
            string line;
            do
                line = await build.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
            while (line is not null && !line.EndsWith('%'));
            Assert.Contains("Latte: Cyclic.pla: ", line);
            Assert.Single(Workers());

            Processes.Run("sh", ["-c", $"kill {signal} {build.Id}"]).Checked();
            Assert.True(SpinWait.SpinUntil(() => !Workers().Any(), TimeSpan.FromMinutes(1)));
        }
        finally
        {
            build.Kill(entireProcessTree: true);
        }
    }

    private IEnumerable<string> Workers() => Directory.GetDirectories("/proc").Where(process =>
    {
        try
        {
            return File.ReadAllText(Path.Combine(process, "cmdline")).Contains($"exec\0{feed.Cache}/latte.exact", StringComparison.Ordinal);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    });

    private string Project(string folder, string package, string items, string prologue = "")
    {
        feed.Write($"{folder}/Cyclic.pla", Cyclic);
        return feed.Project(folder, package, prologue + Program, items);
    }

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It sends signals and reads /proc.";
    }
}
