using System.Globalization;
using Latte.Model;

namespace Latte.Reading;

/// <summary>Reads the directives of a Berkeley PLA file, and hands its rows to <see cref="PlaRowReader"/>.</summary>
internal sealed class PlaReader
{
    public const int MostColumns = 4096;

    private readonly TextCursor _cursor;
    private readonly List<Problem> _warnings;
    private int? _inputCount;
    private int? _outputCount;
    private string? _type;
    private (int Count, SourcePosition Position)? _announcedRows;
    private List<string>? _inputNames;
    private List<string>? _outputNames;
    private PlaRowReader? _rows;

    private PlaReader(string text, List<Problem> warnings)
    {
        _cursor = new TextCursor(text);
        _warnings = warnings;
    }

    private bool AtEndOfArguments => _cursor.AtLineEnd || _cursor.Current == '#';

    public static TruthTable Read(string text, List<Problem> warnings, WorkMeter work)
    {
        var reader = new PlaReader(text, warnings);
        while (reader.ReadItem())
            work.Spend(64);
        return reader.Finish();
    }

    private static bool LooksLikeRow(string line)
    {
        string content = line.Split('#')[0];
        return content.Any(c => c is '0' or '1') && content.All(c => c == '|' || char.IsWhiteSpace(c) || PlaRowReader.IsSymbol(c));
    }

    private static ProblemException Invalid(SourcePosition position, FormattableString message) =>
        new(ProblemKind.InvalidDirective, position, message);

    private bool ReadItem()
    {
        _cursor.SkipWhiteSpace();
        if (_cursor.AtEnd)
            return false;
        if (_cursor.Current == '.')
            return ReadDirective();

        SourcePosition start = _cursor.Position;
        if (_cursor.Current == '#')
            CheckComment(_cursor.ReadToLineEnd(), start);
        else if (_inputCount is not null && _outputCount is not null)
            Rows().ReadLine();
        else if (LooksLikeRow(_cursor.ReadToLineEnd()))
            throw Invalid(start, $"This row comes before the table's size is known. Put '.i' and '.o' above it.");
        return true;
    }

    private PlaRowReader Rows() =>
        _rows ??= new PlaRowReader(_cursor, new CubeSpace(_inputCount!.Value, _outputCount!.Value), _type ?? "fd", _warnings);

    private void CheckComment(string comment, SourcePosition start)
    {
        const string Marker = "#.phase";
        if (comment.StartsWith(Marker, StringComparison.Ordinal) && comment.AsSpan().IndexOf('0') >= 0)
        {
            Warn(start, $"'{Marker}' is Espresso's note that the rows give the complement of each output marked 0. Latte computes the rows as they stand. Use the original table, or delete this comment if that is what you want.");
        }
    }

    private bool ReadDirective()
    {
        SourcePosition start = _cursor.Position;
        string directive = ReadWord();
        switch (directive.ToLowerInvariant())
        {
            case ".e" or ".end":
                return false;
            case ".i":
                _inputCount = ReadSize(directive, start, _inputCount, least: 0);
                break;
            case ".o":
                _outputCount = ReadSize(directive, start, _outputCount, least: 1);
                break;
            case ".p":
                _announcedRows = (ReadNumber(directive), start);
                break;
            case ".type":
                ReadType(start);
                break;
            case ".ilb":
                _inputNames = ReadNames(directive, start, _inputNames, _inputCount, "input");
                break;
            case ".ob":
                _outputNames = ReadNames(directive, start, _outputNames, _outputCount, "output");
                break;
            case ".mv" or ".label" or ".kiss" or ".symbolic" or ".symbolic-output" or ".pair" or ".phase":
                throw new ProblemException(
                    ProblemKind.UnsupportedDirective,
                    start,
                    $"Latte does not support {Wording.Quote(directive)}. Write the table with binary columns, using .i, .o, .ilb, .ob and .type.");
            default:
                // A misspelt .type would change the function, so nothing unknown is passed over.
                throw new ProblemException(
                    ProblemKind.UnsupportedDirective,
                    start,
                    $"{Wording.Quote(directive)} is not a directive that Latte knows. Use .i, .o, .ilb, .ob, .type, .p or .e, or start the line with '#'.");
        }

        return true;
    }

    private string ReadWord() => _cursor.ReadWhile(c => !char.IsWhiteSpace(c) && c != '#');

    private int ReadNumber(string directive)
    {
        _cursor.SkipBlanks();
        SourcePosition start = _cursor.Position;
        string word = ReadWord();
        if (word.Length == 0 || word.Any(c => c is < '0' or > '9'))
            throw Invalid(start, $"'{directive}' needs a whole number, such as '{directive} 4', but has {Wording.Quote(word)}.");
        return int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : int.MaxValue;
    }

    private int ReadSize(string directive, SourcePosition start, int? earlier, int least)
    {
        int size = ReadNumber(directive);
        if (size > MostColumns)
            throw new ProblemException(ProblemKind.LimitExceeded, start, $"'{directive}' is above the limit of {MostColumns} columns. Split the table.");
        if (size < least)
            throw Invalid(start, $"'{directive}' must be at least {least}.");
        if (earlier is not null && earlier != size)
            throw Invalid(start, $"'{directive}' was {earlier} and is now {size}. Keep one table in a file.");
        return size;
    }

    private void ReadType(SourcePosition start)
    {
        _cursor.SkipBlanks();
        SourcePosition position = _cursor.Position;
        string word = ReadWord();
        string type = word.ToLowerInvariant();
        if (type is not ("f" or "fd" or "fr" or "fdr" or "r" or "dr"))
            throw Invalid(position, $"The type {Wording.Quote(word)} is not supported. Use f, fd, fr, fdr, r or dr.");
        if (_rows is not null && type != (_type ?? "fd"))
            throw Invalid(start, $"'.type' changes the meaning of rows, but some have been read already. Move it above the first row.");
        if (_type is not null && type != _type)
            throw Invalid(start, $"'.type' was {_type} and is now {type}. Keep one of the two.");
        _type = type;
    }

    private List<string> ReadNames(string directive, SourcePosition start, List<string>? earlier, int? size, string column)
    {
        if (size is not int count)
            throw Invalid(start, $"'{directive}' comes before the number of {column}s is known. Put '.i' and '.o' above it.");
        if (earlier is not null)
            throw Invalid(start, $"'{directive}' appears twice. List all {column} names after one '{directive}'.");

        var names = new List<string>();
        do
        {
            for (_cursor.SkipBlanks(); !AtEndOfArguments; _cursor.SkipBlanks())
            {
                if (names.Count == count)
                    throw Invalid(_cursor.Position, $"'{directive}' has more names than the table's {Wording.Count(count, column)}. A name cannot hold a space.");
                names.Add(_cursor.ReadWhile(c => !char.IsWhiteSpace(c)));
            }
        }
        while (names.Count < count && NamesContinue());

        if (names.Count < count)
            Warn(start, $"'{directive}' names {names.Count} of the {count} {column}s. They are taken as the first {names.Count}, and the rest are numbered. Add the missing names.");
        return names;
    }

    /// <summary>A list may run over lines, but a short one must not swallow rows or directives.</summary>
    private bool NamesContinue()
    {
        SourcePosition listEnd = _cursor.Position;
        do
        {
            _cursor.ReadToLineEnd();
            _cursor.SkipWhiteSpace();
        }
        while (_cursor.Current == '#');

        bool continues = !_cursor.AtEnd && _cursor.Current is not ('.' or '|') && !PlaRowReader.IsSymbol(_cursor.Current);
        if (!continues)
            _cursor.Position = listEnd;
        return continues;
    }

    private TruthTable Finish()
    {
        if (_inputCount is null || _outputCount is null)
            throw Invalid(SourcePosition.Start, $"The file has no '{(_inputCount is null ? ".i" : ".o")}'. A PLA starts with its size, such as '.i 4' and '.o 1'.");

        TruthTable table = Rows().Table;
        if (table.RowCount == 0 && _announcedRows?.Count != 0)
            throw new ProblemException(ProblemKind.InvalidRow, _cursor.Position, $"The table has no rows. Add some, or write '.p 0' if the outputs are constant.");
        if (_announcedRows is var (count, position) && count != table.RowCount)
            Warn(position, $"'.p' announces {Wording.Count(count, "row")}, but the file has {table.RowCount}. Check that it is whole, then correct or delete '.p'.");

        table.GivenInputNames = _inputNames ?? [];
        table.GivenOutputNames = _outputNames ?? [];
        return table;
    }

    private void Warn(SourcePosition position, FormattableString message) =>
        _warnings.Add(new Problem(ProblemKind.SuspiciousTable, position, Invariant(message)));
}
