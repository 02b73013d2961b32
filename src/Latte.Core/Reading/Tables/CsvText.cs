using System.Text;

namespace Latte.Reading.Tables;

/// <summary>One field of a table, trimmed, and where it starts.</summary>
internal readonly record struct Field(string Text, SourcePosition Position)
{
    public bool IsEmpty => Text.Length == 0;

    public bool IsComment => Text is ['#', ..] or ['/', '/', ..];

    /// <summary>A spreadsheet's error, such as #REF! or #N/A, only looks like a comment, and its row must not vanish.</summary>
    public bool HidesRow => IsComment && !(Text is "#N/A" or "#NV" or ['#', >= 'A' and <= 'Z', .., '!' or '?'] && !Text.Any(c => c == ' ' || char.IsLower(c)));
}

/// <summary>Splits text into records as spreadsheets save them: with any usual separator, quotes, <c>sep=</c> and empty rows.</summary>
internal sealed class CsvText
{
    private const int SampleLines = 200;

    private readonly TextCursor _cursor;

    public CsvText(string text)
    {
        _cursor = new TextCursor(text);
        _cursor.SkipWhiteSpace();
        SourcePosition first = _cursor.Position;
        string hint = _cursor.ReadToLineEnd().Replace("\"", "");
        if (hint.Length > 4 && hint.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            Separator = hint[4];
            return;
        }

        _cursor.Position = first;
        Separator = GuessSeparator();
        _cursor = new TextCursor(text);
    }

    /// <summary>Null when most lines have none.</summary>
    public char? Separator { get; }

    /// <summary>The records that hold anything but a comment.</summary>
    public IEnumerable<Field[]> Records(WorkMeter work)
    {
        char separator = Separator ?? ',';
        var fields = new List<Field>();
        for (; !_cursor.AtEnd; _cursor.Advance())
        {
            SourcePosition start = _cursor.Position;
            _cursor.SkipBlanks();
            if (new Field(_cursor.ReadWhile(c => c != separator && c is not ('\r' or '\n')).TrimEnd(), start).HidesRow)
            {
                _cursor.ReadToLineEnd();
                continue;
            }

            _cursor.Position = start;
            fields.Clear();
            do
                fields.Add(fields.Count < 8 * Limits.MostColumns ? ReadField(separator) : throw Limits.Exceeded(start, $"This line has far more than the limit of {Limits.MostColumns} columns."));
            while (!_cursor.AtLineEnd && _cursor.TrySkip(separator.ToString()));
            work.Spend(32L * fields.Count);
            if (fields.Find(field => !field.IsEmpty) is { Text: not null, HidesRow: false })
                yield return [.. fields];
        }
    }

    /// <summary>Semicolons go before commas, which beside them are decimal marks.</summary>
    private char? GuessSeparator()
    {
        var lines = new List<string>();
        for (; !_cursor.AtEnd && lines.Count < SampleLines; _cursor.SkipWhiteSpace())
        {
            var line = new Field(_cursor.ReadToLineEnd(), default);
            bool quoted = false;
            if (!line.IsComment)
                lines.Add(new string([.. line.Text.Take(1 << 16).Where(c => !(quoted ^= c == '"'))]).Replace(",\t", ","));
        }

        // The last lines are rows, however many titles there are.
        List<string> rows = [.. lines.Skip(lines.Count / 2)];
        return ";\t,|".Cast<char?>().FirstOrDefault(mark => 2 * rows.Count(line => line.Contains(mark!.Value)) > rows.Count)
            ?? ";\t,".Cast<char?>().FirstOrDefault(mark => lines is [string header, ..] && header.Contains(mark!.Value));
    }

    private Field ReadField(char separator)
    {
        _cursor.ReadWhile(c => c != separator && c is not ('\r' or '\n') && char.IsWhiteSpace(c));
        SourcePosition start = _cursor.Position;
        string quoted = _cursor.TrySkip("\"") || _cursor.TrySkip("=\"") ? ReadQuoted(start) : "";
        return new Field((quoted + _cursor.ReadWhile(c => c != separator && c is not ('\r' or '\n'))).Trim(), start);
    }

    private string ReadQuoted(SourcePosition start)
    {
        var text = new StringBuilder();
        while (true)
        {
            text.Append(_cursor.ReadWhile(c => c != '"'));
            if (!_cursor.TrySkip("\""))
                throw new ProblemException(ProblemKind.InvalidRow, start, $"This quote is never closed. Close it, or delete it.");
            if (!_cursor.TrySkip("\""))
                return text.ToString();
            text.Append('"');
        }
    }
}
