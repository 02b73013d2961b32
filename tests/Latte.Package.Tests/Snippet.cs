using System.Text.RegularExpressions;

namespace Latte.Package.Tests;

/// <summary>A fenced block in a page of the manual.</summary>
internal sealed record Snippet(string Page, string Language, string Text)
{
    public static string[] Pages { get; } = [Path.Combine(Repository.Root, "README.md"), .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Order(StringComparer.Ordinal)];

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>For a block that is a whole file: the name in its first line's comment.</summary>
    public string FileName => Regex.Match(Text, @"\A(?:#|//) (\S+\.(?:pla|csv|txt|json))\n") is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>What the comments in a block of C# say that it prints.</summary>
    public IEnumerable<string> Promised => Regex.Matches(Text, @"Write.*; // (.*)").Select(match => match.Groups[1].Value);

    public static Snippet[] In(string page) =>
        [.. Regex.Matches(File.ReadAllText(page), @"^```(\w*)\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Select(match => new Snippet(Path.GetFileName(page), match.Groups[1].Value, match.Groups[2].Value))];
}
