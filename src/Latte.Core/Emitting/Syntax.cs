using System.Globalization;
using System.Text;

namespace Latte.Emitting;

/// <summary>Turns names and numbers into C# tokens. All of a user's text passes through here.</summary>
internal static class Syntax
{
    /// <summary>Metadata allows 1,023 bytes for a name with its namespace, and a letter can take three.</summary>
    public const int LongestName = 100;

    /// <summary>Stands for a name that has no letter or digit.</summary>
    public const string Unnamed = "unnamed";

    private static readonly HashSet<string> Keywords = new(
        ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else "
        + "enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock "
        + "long namespace new null object operator out override params private protected public readonly ref return sbyte "
        + "sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe "
        + "ushort using virtual void volatile while await scoped __arglist __makeref __reftype __refvalue").Split(' '),
        StringComparer.Ordinal);

    public static bool IsIdentifier(string text) =>
        text.Length is > 0 and <= LongestName && (char.IsLetter(text[0]) || text[0] == '_') && text.All(IsIdentifierPart);

    public static string Escape(string identifier) => Keywords.Contains(identifier) ? "@" + identifier : identifier;

    /// <summary>The name itself where C# allows it; otherwise with underscores for what it does not.</summary>
    public static string ToIdentifier(string name) => StartLegally(string.Join("_", Words(name, IsIdentifierPart)));

    /// <summary>The name's words, joined and capitalized: <c>door-lock</c> gives <c>DoorLock</c>.</summary>
    public static string ToPascalCase(string name) =>
        StartLegally(string.Concat(Words(name, c => c != '_' && IsIdentifierPart(c)).Select(word => char.ToUpperInvariant(word[0]) + word[1..])));

    /// <summary>A user's text as the content of a documentation comment.</summary>
    public static string Xml(string text) =>
        Wording.Printable(text.Length > 2 * LongestName ? text[..(2 * LongestName)] + "..." : text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static string Code(string text) => $"<c>{Xml(text)}</c>";

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Number(double value)
    {
        if (Math.Abs(value) == double.MaxValue)
            return value > 0 ? "double.MaxValue" : "double.MinValue";
        string text = Numbers.Exact(value);
        return text.Any(c => c is '.' or 'e') ? text : text + ".0";
    }

    public static string Hex(ulong value) => Invariant($"0x{value:X}UL");

    /// <summary>An index within a column of a span that holds column after column.</summary>
    public static string ColumnIndex(int column, string length, string index = "at") => column switch
    {
        0 => index,
        1 => $"{length} + {index}",
        _ => $"{Number(column)} * {length} + {index}",
    };

    private static bool IsIdentifierPart(char c) =>
        c == '_' || char.IsLetterOrDigit(c) || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static IEnumerable<string> Words(string name, Func<char, bool> belongs)
    {
        var word = new StringBuilder();
        foreach (char c in name.Take(LongestName - 10).Append(' '))
        {
            if (belongs(c))
            {
                word.Append(c);
            }
            else if (word.Length > 0)
            {
                yield return word.ToString();
                word.Clear();
            }
        }
    }

    private static string StartLegally(string name) => name.Length == 0 ? Unnamed : IsIdentifier(name) ? name : "_" + name;
}
