using System.Globalization;
using System.Text.RegularExpressions;

namespace Latte.Reading.Tables;

/// <summary>What a header cell says: a name, and perhaps <c>[3..0]</c>, <c>{a|b}</c> or <c>:int</c>.</summary>
internal sealed record Heading(string Name, int? BusWidth = null, string[]? Words = null, bool IsInteger = false)
{
    private const int LongestCell = 1 << 16;

    private static readonly Regex Bus = new(@"\[ ?([0-9]+) ?(?:\.\.|:) ?([0-9]+) ?\]$", RegexOptions.CultureInvariant);

    public static Heading Parse(Field cell)
    {
        string text = cell.Text;
        if (text.Length > LongestCell)
            throw Limits.Exceeded(cell.Position, $"This heading is longer than the limit of {LongestCell:N0} characters.");
        Heading heading = Bus.Match(text) is { Success: true } bus ? new(text[..bus.Index].TrimEnd(), WidthOf(bus, cell))
            : text[^1] == '}' && text.IndexOf('{') is int open and > 0 ? new(text[..open].TrimEnd(), Words: WordsOf(text[(open + 1)..^1], cell))
            : text.Replace(" ", "").EndsWith(":int", StringComparison.OrdinalIgnoreCase) ? new(text[..text.LastIndexOf(':')].TrimEnd(), IsInteger: true)
            : new(text);
        return heading.Name is not ("" or "-" or "*" or "0" or "1")
            ? heading
            : throw Grid.Invalid(cell.Position, $"{Wording.Quote(text)} is not a name. The first row of the table must be a header that names every column.");
    }

    private static int WidthOf(Match bus, Field cell) =>
        int.TryParse(bus.Groups[1].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int high) && high < 64 && bus.Groups[2].Value == "0"
        ? high + 1
        : throw Grid.Invalid(cell.Position, $"A bus runs from its highest bit, at most 63, down to 0, as in 'op[3..0]', but this is {Wording.Quote(cell.Text)}.");

    private static string[] WordsOf(string list, Field cell)
    {
        string[] words = [.. list.Split('|').Select(word => word.Trim())];
        return words.Any(word => word is "" or "-" or "*" or ['!', ..]) || words.Distinct(StringComparer.OrdinalIgnoreCase).Count() < words.Length
            ? throw Grid.Invalid(cell.Position, $"{Wording.Quote(cell.Text)} must list different words between its braces, as in 'gear{{park|drive}}'.")
            : words;
    }
}
