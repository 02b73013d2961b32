using System.Text.RegularExpressions;

namespace Latte.Package.Tests;

[Collection(nameof(LocalFeed))]
public class BuildTaskTests(LocalFeed feed)
{
    private const string Program = "Console.Write(Math.Round(Consumer.Law.Evaluate(1, 1, 1), 3));";

    /// <summary>Slow enough to get a stand-in in an editor.</summary>
    private static readonly SourcePartition Law = RandomPartitions.Grid(dimension: 3, boxesPerAxis: 5, heights: 1000, outputs: 1, seed: 1);

    private static readonly string Answer = FormattableString.Invariant($"{Law.At([1, 1, 1])[0]}");

    [Fact]
    public void OnlyWhatChangedOrIsDamagedIsRedone()
    {
        const string Folder = "caf\u00e9 @home";
        string app = Project(Folder, """<AdditionalFiles Include="Law.pwa.json;a b/&#xE9;@.pla" /><AdditionalFiles Update="Law.pwa.json" Effort="$(LawEffort)" />""");
        string table = feed.Write($"{Folder}/a b/\u00e9@.pla", ".i 1\n.o 1\n0 1\n");
        Assert.Equal(["Law.pwa.json", "\u00e9@.pla"], Build(app, "-p:EmitCompilerGeneratedFiles=true"));
        string[] generated = Generated(app);

        feed.Write($"{Folder}/Program.cs", Program + " // edited");
        Assert.Empty(Build(app));
        File.WriteAllText(table, ".i 1\n.o 1\n1 1\n");
        Assert.Equal(["\u00e9@.pla"], Build(app));
        File.WriteAllText(table, ".i 1\n.o 1\n0 1\n");
        Assert.Equal(["Law.pwa.json", "\u00e9@.pla"], Build(app, "-p:LawEffort=fast"));

        // What a killed build can leave, and worse.
        foreach (string result in Results(app))
        {
            File.WriteAllText(result, File.ReadAllText(result).Replace("return", "return -"));
            File.WriteAllText(result + ".draft", "half");
        }

        Assert.Equal(["Law.pwa.json", "\u00e9@.pla"], Build(app));
        Assert.Equal(Answer, Run(app));

        feed.Dotnet(app, "clean").Checked();
        Assert.Empty(Directory.GetFiles(Path.Combine(app, "obj", "latte")));
        Assert.Empty(Build(app, "-p:EmitCompilerGeneratedFiles=true", "-p:LatteStoreResults=false"));
        Assert.Equal(generated, Generated(app));
    }

    [Fact]
    public void TargetFrameworksThatBuildSideBySideShareOneMinimization()
    {
        string app = Project("multi", """<AdditionalFiles Include="Law.pwa.json" />""", "<TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>");
        Assert.Equal(["Law.pwa.json"], Build(app, "-m:2"));
        Assert.Equal(Answer, Run(app));
    }

    [Fact]
    public void ADesignTimeBuildDoesNotWaitAndLeavesNothingToARealOne()
    {
        string app = Project("editor", """<AdditionalFiles Include="Law.pwa.json" />""");
        Assert.Empty(Build(app, "-p:DesignTimeBuild=true"));
        Assert.Contains("A stand-in for the editor", Processes.Run("dotnet", ["bin/Debug/net10.0/Consumer.dll"], app).Error);

        // Without the task no input of the compiler is newer than its output.
        Assert.Empty(Build(app, "-p:LatteStoreResults=false"));
        Assert.Equal(Answer, Run(app));
    }

    private static string[] Results(string app) => Directory.GetFiles(Path.Combine(app, "obj", "latte"), "*.latteresult");

    private static string[] Generated(string app)
    {
        string folder = Path.Combine(app, "obj", "Debug", "net10.0", "generated", "Latte.Generators");
        string[] sources = [.. Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
        Directory.Delete(folder, recursive: true);
        return sources;
    }

    private static string Run(string app) => Processes.Run("dotnet", ["bin/Debug/net10.0/Consumer.dll"], app).Checked();

    private string Project(string folder, string items, string frameworks = "<TargetFramework>net10.0</TargetFramework>")
    {
        feed.Write($"{folder}/Law.pwa.json", Law.ToString());
        return feed.Project(folder, "Latte.Generators", Program, items, frameworks);
    }

    /// <summary>The files that the task minimized.</summary>
    private string[] Build(string app, params string[] flags) =>
        [.. Regex.Matches(feed.Dotnet(app, ["build", "-v:n", .. flags]).Checked(), "Latte: minimizing (.*)").Select(match => Path.GetFileName(match.Groups[1].Value.Trim())).Order(StringComparer.Ordinal)];
}
