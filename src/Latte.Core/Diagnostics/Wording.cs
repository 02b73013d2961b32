using System.Globalization;
using System.Text;

namespace Latte.Diagnostics;

/// <summary>Pieces of messages and generated comments.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Quotes a user's text, shortened and on one line.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    /// <summary>Spells out characters that would break a line, hide themselves or reorder the text around them.</summary>
    public static string Printable(string text)
    {
        var result = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            bool hidden = char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned;
            result.Append(hidden ? Invariant($"\\u{(int)c:X4}") : c.ToString());
        }

        return result.ToString();
    }
}
