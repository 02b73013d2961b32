namespace Latte.Reading.Tables;

internal enum ColumnKind
{
    Bits,
    Words,
    Numbers,
}

/// <summary>A column, and the type that its heading and its cells give it.</summary>
internal sealed class Column
{
    public Column(GridColumn source, bool hasBareHex, List<Problem> warnings)
    {
        (Header, Rows, Heading) = (source.Header, source.Cells, Heading.Parse(source.Header));

        // Spreadsheets put these where a cell that starts with '=' or '-' failed as a formula.
        foreach (Field cell in Rows.Where(cell => cell.IsComment || cell.Text.StartsWith("Err:", StringComparison.Ordinal)))
            throw Cells.Invalid(cell, $"{Wording.Quote(cell.Text)} is a comment or a spreadsheet's error, where a value belongs. Type the value again, in a cell formatted as text.");

        (string Text, Field Cell)[] values = [.. Rows.Where(cell => !IsAny(cell)).SelectMany(cell => Cells.Split(cell).Choices.Select(choice => (choice, cell)))
            .GroupBy(value => value.choice, (_, uses) => uses.First(), StringComparer.OrdinalIgnoreCase)];
        Kind = KindOf(values);
        Bits = Kind == ColumnKind.Bits ? new BitCells(Rows, Heading.BusWidth, hasBareHex) : null;
        if (Kind == ColumnKind.Words)
            Words = Heading.Words ?? CheckWords(values, warnings);
    }

    public Field Header { get; }

    public Heading Heading { get; }

    public Field[] Rows { get; }

    public ColumnKind Kind { get; }

    public BitCells? Bits { get; }

    /// <summary>In the order in which they appear. Case does not tell them apart.</summary>
    public string[] Words { get; set; } = [];

    /// <summary>The names of a flag's or a bus's bits, highest first.</summary>
    public IEnumerable<string> BitNames => BitNamesOf(Heading.Name, Heading.BusWidth ?? 1);

    public static IEnumerable<string> BitNamesOf(string name, int width) => width == 1 ? [name] : Enumerable.Range(1, width).Select(i => Invariant($"{name}[{width - i}]"));

    public bool IsAny(Field cell) => Cells.IsAny(cell.Text) && Heading.Words?.Contains(cell.Text, StringComparer.OrdinalIgnoreCase) != true;

    public int IndexOf(string word, Field cell) => Array.FindIndex(Words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase)) is int index and >= 0
        ? index
        : throw Cells.Invalid(cell, $"{Wording.Quote(word)} is not among the words in the heading {Wording.Quote(Header.Text)}. Correct it, or add it there.");

    private ColumnKind KindOf((string Text, Field Cell)[] values)
    {
        if (Heading.Words is not null)
            return ColumnKind.Words;
        if (Heading.BusWidth is not null || (!Heading.IsInteger && values.All(value => Cells.Truth(value.Text) is not null)))
            return ColumnKind.Bits;
        return Heading.IsInteger || values.All(value => NumberCells.IsPlain(value.Text)) || values.Any(value => NumberCells.LooksLikeCondition(value.Text)) ? ColumnKind.Numbers : ColumnKind.Words;
    }

    /// <summary>One slip must not quietly turn a column of truth values into an enum.</summary>
    private string[] CheckWords((string Text, Field Cell)[] values, List<Problem> warnings)
    {
        if (values.Length > Limits.MostColumns)
            throw Limits.Exceeded(Header.Position, $"This column has more than the limit of {Limits.MostColumns} words. Split the table.");
        string[] words = [.. values.Select(value => value.Text)];
        string remedy = $"list the column's words in its heading, as in {Wording.Quote($"{Heading.Name}{{{string.Join("|", words.Take(4))}}}")}";
        (string Text, Field Cell)[] others = Array.FindAll(values, value => Cells.Truth(value.Text) is null);
        bool isBinary = words.Contains("0") && words.Contains("1") && !others.Any(other => NumberCells.IsPlain(other.Text));
        if (others.Length < values.Length && (isBinary || others.All(other => Cells.IsMisspeltTruth(other.Text))))
            throw Cells.Invalid(others[0].Cell, $"{Wording.Quote(others[0].Text)} stands among truth values. Correct it, or {remedy}.");
        foreach ((string text, Field cell) in values.Where(value => value.Text is "?" or "~" || Cells.IsAny(value.Text)))
            throw Cells.Invalid(cell, $"{Wording.Quote(text)} could be a word or stand for any. Write '-' alone for any, or {remedy}.");

        if (words.Contains("y", StringComparer.OrdinalIgnoreCase) && !words.Contains("n", StringComparer.OrdinalIgnoreCase) && Array.Find(Rows, cell => cell.Text is "x" or "X") is { Text: not null } axis)
            warnings.Add(new Problem(ProblemKind.SuspiciousTable, axis.Position, $"'x' means any, though this column has the word 'y'. Write '-' for any, or list 'x' in the heading, as in 'axis{{x|y}}'."));
        return words;
    }
}
