using System.Text.RegularExpressions;

namespace Latte.Package.Tests;

public class ReadmeTests
{
    [CloneFact]
    public void TheStepsWorkFromAFreshClone()
    {
        using var folder = new TempFolder();
        Processes.Run("git", ["clone", "--quiet", Repository.Root, "latte"], folder.Root).Checked();
        string readme = File.ReadAllText(folder.PathOf("latte/README.md"));

        foreach (string command in Block(readme, "sh", "dotnet pack").Split('\n', StringSplitOptions.RemoveEmptyEntries))
            Run(command);

        // The README's first screen says what to put in the new project.
        folder.Write("app/Interlock.pla", Block(readme, "text", ".ilb"));
        folder.Write("app/DoubleIntegrator.pwa.json", File.ReadAllText(folder.PathOf("latte/sample-app/DoubleIntegrator.pwa.json")));
        folder.Write("app/Program.cs", "using app;\n" + Block(readme, "csharp", "Interlock.Evaluate"));
        string project = File.ReadAllText(folder.PathOf("app/app.csproj"));
        folder.Write("app/app.csproj", project.Replace("</Project>", $"<ItemGroup>{Block(readme, "xml", "AdditionalFiles")}</ItemGroup></Project>"));

        string[] promised = [.. Regex.Matches(Block(readme, "csharp", "Interlock.Evaluate"), @"WriteLine.*// (.*)").Select(match => match.Groups[1].Value)];
        Assert.Equal(2, promised.Length);
        Assert.Equal(promised, Run("dotnet run --project app").ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries));

        // Packing uses the machine's package cache. The app gets an empty one, so that it cannot find an older Latte there.
        string Run(string command) => Processes.Run(
            command.Split(' ')[0],
            command.Split(' ')[1..],
            folder.Root,
            command.StartsWith("dotnet pack", StringComparison.Ordinal) ? [LocalFeed.OnlyThisRuntime] : [("NUGET_PACKAGES", folder.PathOf("cache")), ("LC_ALL", "C")]).Checked();
    }

    [Fact]
    public void TheSampleSettlesWithinItsLimits()
    {
        string output = Processes.Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "SampleApp.dll")]).Checked().ReplaceLineEndings("\n");
        Assert.Contains("Top speed 0.500 m/s, final error 0.001 m.", output);
        Assert.Contains("Largest drive 1.000, change 0.500, speed 1.500 m/s.\nIt stopped at 8.000 m and 3.000 m.", output);
        Assert.Matches(@"all is well +drive on +alarm off", output);
        Assert.Matches(@"shut at 0.5 m/s: green\n.*manual .*: amber with horn\n.*: red with horn", output);
        Assert.All(["guard open", "too fast to control", "sensor failed"], situation => Assert.Matches(situation + " +drive off +alarm on", output));
    }

    /// <summary>The first fenced block in a language that holds some text.</summary>
    private static string Block(string markdown, string language, string containing) =>
        Regex.Matches(markdown, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value).First(block => block.Contains(containing));

    private sealed class CloneFactAttribute : FactAttribute
    {
        public CloneFactAttribute() => Skip = Path.Exists(Path.Combine(Repository.Root, ".git")) ? null : "This copy of the source is not a git repository.";
    }
}
