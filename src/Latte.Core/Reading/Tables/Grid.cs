namespace Latte.Reading.Tables;

/// <summary>A column of a table as the file has it.</summary>
internal sealed record GridColumn(Field Header, Field[] Cells);

/// <summary>A decision table's cells, found among titles, comments and margins, before they have a meaning.</summary>
/// <param name="Inputs">The columns left of the divider.</param>
/// <param name="Outputs">Those right of it.</param>
/// <param name="Separator">What separates cells; null for the white space of Logisim's text.</param>
internal sealed record Grid(GridColumn[] Inputs, GridColumn[] Outputs, char? Separator)
{
    private const string Example = "as in 'door,belted,,chime'";

    public static Grid Read(string text, WorkMeter work)
    {
        var csv = new CsvText(text);
        bool isSpaced = (csv.Separator is null or '|' || (csv.Separator == '\t' && text.Contains("~~~"))) && SpacedRecords(text, work).Take(20).Any(record => Array.Exists(record, IsMark));
        var records = new List<Field[]>();
        int count = 0;
        foreach (Field[] record in isSpaced ? SpacedRecords(text, work) : csv.Records(work))
        {
            Limits.CheckValues(count += record.Length, record[0].Position);
            records.Add(Array.ConvertAll(record, Clean));
        }

        if (records.Count == 0)
            throw Invalid(SourcePosition.Start, $"The file is empty. It needs a header that names the inputs and the outputs, {Example}, and then the rows.");
        int first = FindHeader(records, isSpaced);
        return FromRecords(records[first], records.Skip(first + 1), isSpaced ? null : csv.Separator ?? ',');
    }

    public static ProblemException Invalid(SourcePosition position, FormattableString message) => new(ProblemKind.InvalidHeader, position, message);

    private static bool IsMark(Field field) => field.Text is "|" or "||" or "=>" or "\u21D2";

    private static bool IsGap(Field field) => field.IsEmpty || IsMark(field);

    /// <summary>Undoes what spreadsheets and their autocorrection do to a cell.</summary>
    private static Field Clean(Field field) => field.Text is not ['\'', _, ..] && field.Text.All(c => c is >= ' ' and < '\u007F') && !field.Text.Contains("  ") ? field : field with
    {
        Text = string.Join(" ", (field.Text is ['\'', .., not '\''] ? field.Text[1..] : field.Text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Replace("\u200B", "").Replace("\uFEFF", "").Replace('\u2013', '-').Replace('\u2014', '-').Replace('\u2212', '-')
            .Replace("\u2026", "..").Replace("\u2264", "<=").Replace("\u2265", ">=").Replace("\u2260", "!="),
    };

    private static IEnumerable<Field[]> SpacedRecords(string text, WorkMeter work)
    {
        var cursor = new TextCursor(text);
        for (cursor.SkipWhiteSpace(); !cursor.AtEnd; cursor.ReadToLineEnd(), cursor.SkipWhiteSpace())
        {
            var fields = new List<Field>();
            for (; !cursor.AtLineEnd && cursor.Current != '#'; cursor.SkipBlanks())
            {
                SourcePosition start = cursor.Position;
                Limits.CheckValues(fields.Count, start);
                fields.Add(new Field(cursor.ReadWhile(c => !char.IsWhiteSpace(c) && c != '#'), start));
                work.Spend(32);
            }

            bool isRule = fields.TrueForAll(field => field.Text.All("~=-+|_".Contains)) && (fields.Count <= 1 || fields.Exists(field => field.Text.Any("~_+".Contains) || field.Text.Contains("==")));
            if (!isRule)
                yield return [.. fields];
        }
    }

    /// <summary>The index of the first gap between filled fields, or -1.</summary>
    private static int DividerOf(Field[] record) =>
        Array.FindIndex(record, field => !IsGap(field)) is int start and >= 0 && Array.FindIndex(record, start, IsGap) is int gap and >= 0
        && record.Skip(gap).Any(field => !IsGap(field)) ? gap : -1;

    /// <summary>The first record with a divider, unless that only labels the sides, as "Inputs,,,Outputs" does.</summary>
    private static int FindHeader(List<Field[]> records, bool isSpaced)
    {
        int header = NextDivided(0);
        if (header < 0)
            return Math.Max(0, records.FindIndex(record => Filled(record) > 1));
        while (Filled(records[header]) == 2 && NextDivided(header + 1) is int next and >= 0 && Filled(records[next]) > 2 && !records[next].Any(IsValue))
            header = next;

        // What is as wide as the table is no title, but a header that lacks its divider.
        return !isSpaced && records.FindIndex(0, header, record => Filled(record) >= Math.Max(3, Filled(records[header]))) is int wide and >= 0 ? wide : header;

        int NextDivided(int start) => records.FindIndex(start, record => DividerOf(record) >= 0);

        static int Filled(Field[] record) => record.Count(field => !IsGap(field) && !field.IsComment);

        static bool IsValue(Field field) => field.Text is "-" or "*" || Cells.Truth(field.Text) is not null || NumberCells.IsNumeric(field.Text);
    }

    private static Grid FromRecords(Field[] header, IEnumerable<Field[]> rest, char? separator)
    {
        int divider = DividerOf(header);
        if (divider < 0)
            throw Invalid(header[0].Position, $"The header does not say where the outputs start. Put a column of its own between inputs and outputs that is empty, '|' or '=>', {Example}.");
        int[] named = [.. Enumerable.Range(0, header.Length).Where(column => !IsGap(header[column]) && !header[column].IsComment)];
        int[] outputs = [.. named.Where(column => column > divider)];
        if (outputs.Length == 0)
            throw Invalid(header[divider].Position, $"The header names no output after this divider. Name one, {Example}.");
        foreach (int second in Enumerable.Range(outputs[0], outputs[^1] - outputs[0]).Where(column => IsGap(header[column])))
            throw Invalid(header[second].Position, $"This is a second column without a name. Keep one between the inputs and the outputs, and name the others.");

        // A printout repeats its header on each page.
        Field[][] rows = [.. rest.Where(row => !row.Select(field => field.Text).SequenceEqual(header.Select(field => field.Text))).Select(row => Align(row, header, divider, separator))];
        if (rows.Length == 0)
            throw new ProblemException(ProblemKind.InvalidRow, header[0].Position, $"The table has no rows below this header. Add some.");
        Limits.CheckRows(rows.Length, named.Length, rows[^1][0].Position);
        foreach (Field[] row in rows)
            CheckCells(row, header, outputs[^1]);
        return new Grid([.. named.Except(outputs).Select(Column)], [.. outputs.Select(Column)], separator);

        GridColumn Column(int column) => new(header[column], Array.ConvertAll(rows, row => row[column]));
    }

    /// <summary>With white space between cells, only the divider shows that a row is in step with the header.</summary>
    private static Field[] Align(Field[] row, Field[] header, int divider, char? separator) =>
        separator is not null || (row.Length == header.Length && IsMark(row[divider])) ? row
        : row.Length == header.Length - 1 && !Array.Exists(row, IsMark) ? [.. row.Take(divider), header[divider], .. row.Skip(divider)]
        : throw new ProblemException(ProblemKind.InvalidRow, row[0].Position, $"This row needs {Wording.Count(divider, "cell")} before the '|' and {header.Length - divider - 1} after it, one for each name in the header.");

    private static void CheckCells(Field[] row, Field[] header, int last)
    {
        if (row.Length <= last)
            throw new ProblemException(ProblemKind.InvalidRow, row[0].Position, $"This row has {Wording.Count(row.Length, "cell")}, but the header has {last + 1}. Add the missing ones; a note starts with '#'.");
        for (int column = 0; column < row.Length && !(column > last && row[column].IsComment); column++)
        {
            (Field cell, bool isNamed) = (row[column], column < header.Length && !IsGap(header[column]));
            if (isNamed && IsGap(cell) && !header[column].IsComment)
                throw new ProblemException(ProblemKind.InvalidRow, cell.Position, $"The cell for {Wording.Quote(header[column].Text)} is empty, which could mean 0 or any. Write the value, or '-' for any.");
            if (!isNamed && !IsGap(cell))
                throw new ProblemException(ProblemKind.InvalidRow, cell.Position, $"{Wording.Quote(cell.Text)} stands in a column without a name. Look for a separator too many, or a decimal comma; a note starts with '#'.");
        }
    }
}
