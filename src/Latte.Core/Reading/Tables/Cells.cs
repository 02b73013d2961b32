namespace Latte.Reading.Tables;

/// <summary>What cells of every kind of column have in common.</summary>
internal static class Cells
{
    /// <summary>A spreadsheet saves TRUE and FALSE in its own language.</summary>
    private static readonly HashSet<string> Truths = new("1 true yes wahr vrai verdadero vero verdadeiro waar sant sand sann tosi prawda".Split(' '), StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Falsehoods = new("0 false no falsch faux falso onwaar falskt falsk usann ep\u00E4tosi fa\u0142sz".Split(' '), StringComparer.OrdinalIgnoreCase);

    public static bool IsAny(string text) => text is "-" or "*" or "x" or "X";

    public static bool? Truth(string text) => Truths.Contains(text) ? true : Falsehoods.Contains(text) ? false : null;

    /// <summary>Splits <c>a|b</c>. A leading <c>!</c> negates all of it.</summary>
    public static (bool IsNegated, string[] Choices) Split(Field cell)
    {
        string text = cell.Text;
        bool isNegated = text[0] == '!';
        if (!isNegated && !text.Contains('|'))
            return (false, [text]);

        text = isNegated ? text[(text is [_, '=', ..] ? 2 : 1)..].TrimStart() : text;
        bool isGrouped = isNegated && text is ['(', .., ')'] && !text.Contains("..");
        string[] choices = [.. (isGrouped ? text[1..^1] : text).Split('|').Select(choice => choice.Trim())];
        if (isNegated && !isGrouped && choices.Length > 1)
            throw Invalid(cell, $"In {Wording.Quote(cell.Text)} it is not clear how far the '!' reaches. Write '!(a|b)' for neither, or list the values that are allowed.");
        return choices.Any(choice => choice is "" or "-" or "*" or ['!', ..])
            ? throw Invalid(cell, $"{Wording.Quote(cell.Text)} is not a list of values. Write 'a', 'a|b', '!a' or '!(a|b)'.")
            : (isNegated, choices);
    }

    /// <summary>Whether a word is 'yes', 'true' or 'false' with two letters swapped, or with one letter missing or doubled.</summary>
    public static bool IsMisspeltTruth(string word)
    {
        string text = word.ToLowerInvariant();
        return text.Length <= 6 && Truth(text) is null && ((string[])["yes", "true", "false"]).Any(truth => Enumerable.Range(0, truth.Length).Any(i =>
            text == truth.Remove(i, 1) || text == truth.Insert(i, truth[i].ToString()) || (i > 0 && text == truth.Remove(i, 1).Insert(i - 1, truth[i].ToString()))));
    }

    public static ProblemException Invalid(Field cell, FormattableString message) => new(ProblemKind.InvalidRow, cell.Position, message);

    public static ProblemException NoValue(Field cell) =>
        Invalid(cell, $"{Wording.Quote(cell.Text)} allows no value, so the row can never match. Correct it; a column of words can list more of them in its header, as in 'gear{{park|drive}}'.");
}
