using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Latte.Package.Tests;

/// <summary>The pages under docs/, as a user would try them. The README has a test of its own.</summary>
[Collection(nameof(LocalFeed))]
public class ManualTests(LocalFeed feed)
{
    private static readonly Snippet[] Snippets = [.. Snippet.Pages.Skip(1).SelectMany(Snippet.In)];

    [Fact]
    public void EverySnippetBuildsAndPrintsWhatItSays()
    {
        Snippet[] code = [.. Snippets.Where(snippet => snippet.Language == "csharp")];
        XElement[] items = [.. Snippets.Where(snippet => snippet.Language == "xml").SelectMany(snippet => XElement.Parse($"<all>{snippet.Text}</all>").Elements())];
        IEnumerable<string> unlisted = Snippets.Select(snippet => snippet.FileName).OfType<string>().Except(items.Select(item => item.Attribute("Include").Value));
        string[] lines = [.. code.SelectMany(snippet => (string[])["{", .. snippet.Lines, "}"])];
        string folder = feed.Project(
            "manual",
            "Latte.Core",
            string.Join('\n', lines.Prepend("using Consumer;").OrderBy(line => !line.StartsWith("using ", StringComparison.Ordinal))),
            string.Concat(items) + string.Concat(unlisted.Select(name => $"<AdditionalFiles Include=\"{name}\" />")),
            "<TargetFramework>net10.0</TargetFramework><InvariantGlobalization>true</InvariantGlobalization>");
        foreach (Snippet file in Snippets.Where(snippet => snippet.FileName is not null))
            feed.Write("manual/" + file.FileName, file.Text);
        feed.Write("manual/tanks.c", Repository.Data("two-tanks-2d.mpt.c"));
        Assert.Equal(code.SelectMany(snippet => snippet.Promised), feed.Dotnet(folder, "run").Checked().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries));

        // A block of text after a command is a part of what that prints.
        feed.Dotnet(folder, "tool", "install", "Latte.Cli", "--version", LocalFeed.Version, "--tool-path", "tool").Checked();
        foreach ((int index, Snippet commands) in Snippets.Index().Where(each => IsForTheTool(each.Item)))
        {
            ProcessResult[] results = [.. commands.Lines.Select(line => Processes.Run(Path.Combine(folder, "tool", "latte"), line.Split(' ')[1..], folder))];
            string printed = string.Concat(results.Select(result => result.Error + result.Checked())).ReplaceLineEndings("\n");
            if (IsOutput(index + 1))
                Assert.Contains(Snippets[index + 1].Text, printed);
        }
    }

    /// <summary>Commands for dotnet run in the README's test. Only those that need another program are left.</summary>
    [Fact]
    public void NoSnippetIsOfAKindThatNoTestRuns() => Assert.Equal(
        ["architecture.md sh", "exports.md matlab", "exports.md matlab", "exports.md python"],
        Snippets.Where((snippet, i) => snippet.Language is not ("csharp" or "xml") && snippet.FileName is null && !IsForTheTool(snippet) && !IsOutput(i) && !ReadmeTests.IsForAClone(snippet))
            .Select(snippet => $"{snippet.Page} {snippet.Language}"));

    [Fact]
    public void EveryLinkLeadsSomewhere()
    {
        foreach (string page in Snippet.Pages)
        {
            foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)(?:#([^)]*))?\)"))
            {
                string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                IEnumerable<string> anchors = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
                Assert.True(!link.Groups[2].Success || anchors.Contains(link.Groups[2].Value), $"{page} links to {link.Value}");
            }
        }
    }

    [Fact]
    public void EveryDiagnosticAndOptionIsListed()
    {
        Assert.Equal(
            Matches("src/Latte.Core/Diagnostics/ProblemKind.cs", @"new\(""(LATTE\d+)"), Matches("docs/diagnostics.md", @"<a id=""latte(\d+)""></a>LATTE\1").Select(number => "LATTE" + number));
        Assert.Equal(Matches("src/Latte.Core/Diagnostics/ProblemKind.cs", @"new\(""(LATTE\d+)"), Matches("src/Latte.Generators/Descriptors.cs", @"new\(""(LATTE\d+)"));
        Assert.Equal(Matches("build/Latte.Generators.props", @"MetadataName=""(\w+)").Order(), Matches("docs/options.md", @"(?m)^\| `(\w+)` \|").Order());

        static IEnumerable<string> Matches(string file, string pattern) => Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, file)), pattern).Select(match => match.Groups[1].Value);
    }

    private static bool IsForTheTool(Snippet snippet) => snippet.Language == "sh" && snippet.Lines.All(line => line.StartsWith("latte ", StringComparison.Ordinal));

    private static bool IsOutput(int index) => Snippets.ElementAtOrDefault(index) is { Language: "text", FileName: null } && index > 0 && IsForTheTool(Snippets[index - 1]);
}
