namespace Latte.Package.Tests;

public class ReadmeTests
{
    [CloneFact]
    public void TheStepsWorkFromAFreshClone()
    {
        using var folder = new TempFolder();
        Processes.Run("git", ["clone", "--quiet", Repository.Root, "latte"], folder.Root).Checked();
        Snippet[] readme = Snippet.In(folder.PathOf("latte/README.md"));
        Array.ForEach(readme.Single(snippet => snippet.Text.StartsWith("dotnet pack", StringComparison.Ordinal)).Lines, command => Run(command));

        // The README's first screen says what to put in the new project.
        foreach (Snippet file in readme.Where(snippet => snippet.FileName is not null))
            folder.Write("app/" + file.FileName, file.Text);
        Snippet calls = readme.Single(snippet => snippet.Language == "csharp");
        folder.Write("app/Program.cs", "using app;\n" + calls.Text);
        string project = File.ReadAllText(folder.PathOf("app/app.csproj"));
        folder.Write("app/app.csproj", project.Replace("</Project>", readme.Single(snippet => snippet.Language == "xml").Text + "</Project>"));
        Assert.NotEmpty(calls.Promised);
        Assert.Equal(calls.Promised, Run("dotnet run --project app").ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries));

        // The command for the tests is the one that is running.
        IEnumerable<string> commands = Snippet.Pages.SelectMany(Snippet.In).Where(IsForAClone).SelectMany(snippet => snippet.Lines).Distinct().Except(["dotnet test"]);
        (string, string)[] withoutCorpus = [LocalFeed.OnlyThisRuntime, (Repository.CorpusVariable, "")];
        string printed = string.Concat(commands.Select(command => Processes.Run("dotnet", command.Split(' ')[1..], folder.PathOf("latte"), withoutCorpus).Checked()));
        Assert.Contains("It stopped at 8.000 m", printed);
        Assert.Contains("| 10 | 137 | 765 | 2,073 | 10,791 | 133 |", printed);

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

    internal static bool IsForAClone(Snippet snippet) => snippet.Language == "sh" && snippet.Text.StartsWith("dotnet run", StringComparison.Ordinal);

    private sealed class CloneFactAttribute : FactAttribute
    {
        public CloneFactAttribute() => Skip = Path.Exists(Path.Combine(Repository.Root, ".git")) ? null : "This copy of the source is not a git repository.";
    }
}
