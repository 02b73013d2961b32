using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Latte.Diagnostics;

namespace Latte.Cli.Points;

/// <summary>One field of a CSV file, trimmed, and where it starts.</summary>
internal readonly record struct CsvField(string Text, SourcePosition Position);

/// <summary>Splits CSV text into records of located fields.</summary>
internal sealed class CsvRecords
{
    private const string SeparatorHint = "sep=";

    private readonly string _text;

    public CsvRecords(string text)
    {
        _text = text.Contains('\0')
            ? throw new ProblemException(ProblemKind.UnreadableFile, SourcePosition.Start, $"The file is binary, or UTF-16 without a byte-order mark. Save it as UTF-8.")
            : text.ReplaceLineEndings("\n");
        string firstLine = new StringReader(_text.TrimStart('\n', ' ')).ReadLine() ?? "";
        string unquoted = string.Concat(firstLine.Split('"').Where((_, i) => i % 2 == 0));
        Delimiter = ";\t,".FirstOrDefault(unquoted.Contains, ',');
    }

    public char Delimiter { get; }

    /// <summary>The records that hold anything.</summary>
    public IEnumerable<CsvField[]> Read()
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Delimiter.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StringReader(_text), settings);
        for (int line = 1; parser.Read(); line += parser.RawRecord.Count(c => c == '\n'))
        {
            string[] fields = parser.Record!;
            bool isHint = line == 1 && fields[0].StartsWith(SeparatorHint, StringComparison.OrdinalIgnoreCase);
            if (!isHint && !fields.All(string.IsNullOrWhiteSpace))
                yield return [.. fields.Zip(FieldColumns(parser.RawRecord), (text, column) => new CsvField(text.Trim(), new SourcePosition(0, line, column)))];
        }
    }

    /// <summary>Never runs out, since with stray quotes the parser may see more fields than this does.</summary>
    private IEnumerable<int> FieldColumns(string record)
    {
        yield return 1;
        bool quoted = false;
        for (int i = 0; i < record.Length; i++)
        {
            quoted ^= record[i] == '"';
            if (record[i] == Delimiter && !quoted)
                yield return i + 2;
        }

        while (true)
            yield return 1;
    }
}
