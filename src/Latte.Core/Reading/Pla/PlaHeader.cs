using System.Globalization;
using Latte.Model;

namespace Latte.Reading.Pla;

/// <summary>Reads a PLA's directives, and holds what they have said so far.</summary>
internal sealed class PlaHeader(TextCursor cursor, List<Problem> warnings)
{
    /// <summary>After a <c>#.phase</c> comment, this word says that Latte wrote it.</summary>
    public const string ComplementedMark = "complemented";

    private const string Directives = ".i, .o, .mv, .ilb, .ob, .label, .type, .phase, .p or .e";

    private int? _binaryCount;
    private int? _outputCount;
    private int[] _fieldSizes = [];
    private string? _type;
    private List<string>? _inputNames;
    private List<string>? _outputNames;
    private CubeSpace? _space;

    /// <summary>Null until the table's size is known.</summary>
    public CubeSpace? Space => _space ??= _binaryCount is int inputs && _outputCount is int outputs
        ? new CubeSpace(inputs, outputs, Array.ConvertAll(_fieldSizes, Math.Abs))
        : null;

    public string Type => _type ?? "fd";

    public (int Count, SourcePosition Position)? AnnouncedRows { get; private set; }

    public int[]? Phase { get; private set; }

    public int[]? Complemented { get; private set; }

    /// <summary>The values' names, by the multi-valued input's index. The rows add those of symbolic inputs.</summary>
    public Dictionary<int, List<string>> ValueNames { get; } = [];

    public string MissingSize => _binaryCount is null ? ".i" : ".o";

    public TableNames Names => new(
        Space!, _inputNames ?? [], _outputNames ?? [], ValueNames.ToDictionary(entry => entry.Key, IReadOnlyList<string> (entry) => entry.Value));

    private bool AtEndOfArguments => cursor.AtLineEnd || cursor.Current == '#';

    /// <summary>Whether rows give a multi-valued input as a word, and not as a digit for each value.</summary>
    public bool IsSymbolic(int input) => _fieldSizes[input] < 0;

    /// <summary>Reads the directive at the cursor. False when it ends the file.</summary>
    public bool ReadDirective(bool afterRows)
    {
        SourcePosition start = cursor.Position;
        string directive = ReadWord();
        switch (directive.ToLowerInvariant())
        {
            case ".e" or ".end":
                return false;
            case ".i":
                _binaryCount = CheckSize(directive, start, ReadNumber(directive), _binaryCount, least: 0);
                break;
            case ".o":
                _outputCount = CheckSize(directive, start, ReadNumber(directive), _outputCount, least: 1);
                break;
            case ".mv":
                ReadVariables(start);
                break;
            case ".p":
                AnnouncedRows = (ReadNumber(directive), start);
                break;
            case ".type":
                ReadType(start, afterRows);
                break;
            case ".ilb":
                _inputNames = ReadNames(directive, start, _inputNames, _binaryCount, "input");
                break;
            case ".ob":
                _outputNames = ReadNames(directive, start, _outputNames, _outputCount, "output");
                break;
            case ".label":
                ReadLabels(start, afterRows);
                break;
            case ".phase":
                Phase = ReadPhase(directive, start, Phase);
                break;
            default:
                // A misspelt .type would change the function, so nothing unknown is passed over.
                throw new ProblemException(
                    ProblemKind.UnsupportedDirective,
                    start,
                    $"Latte does not support the directive {Wording.Quote(directive)}. Use {Directives}, or start the line with '#'.");
        }

        return true;
    }

    /// <summary>Skips a comment, unless it is the note with which a minimizer marks complemented outputs.</summary>
    public void ReadComment(bool isMinimized)
    {
        SourcePosition start = cursor.Position;
        string[] words = cursor.ReadToLineEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not ["#.phase", string bits, ..] || !bits.Contains('0'))
            return;
        if (!isMinimized && words is not [_, _, ComplementedMark, ..])
            throw Invalid(start, $"In Espresso's output, '#.phase' means that the rows give the complement of each output marked 0; it could also be a '.phase' that is commented out. Add the word '{ComplementedMark}' for the first meaning, or delete the line for the second.");

        SourcePosition end = cursor.Position;
        cursor.Position = start;
        cursor.TrySkip(words[0]);
        Complemented = ReadPhase(words[0], start, Complemented);
        cursor.Position = end;
    }

    private static ProblemException Invalid(SourcePosition position, FormattableString message) => new(ProblemKind.InvalidDirective, position, message);

    private static int CheckSize(string directive, SourcePosition start, long size, int? earlier, int least)
    {
        if (size > Limits.MostColumns)
            throw new ProblemException(ProblemKind.LimitExceeded, start, $"'{directive}' is above the limit of {Limits.MostColumns} columns. Split the table.");
        if (size < least)
            throw Invalid(start, $"'{directive}' gives a size of {size}, which must be at least {least}.");
        if (earlier is not null && earlier != size)
            throw Invalid(start, $"'{directive}' was {earlier} and is now {size}. Keep one table in a file.");
        return (int)size;
    }

    private string ReadWord() => cursor.ReadWhile(c => !char.IsWhiteSpace(c) && c != '#');

    private int ReadNumber(string directive, string prefix = "", bool signed = false)
    {
        cursor.SkipBlanks();
        SourcePosition start = cursor.Position;
        string word = ReadWord();
        bool negative = signed && word is ['-', ..];
        string digits = word.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? word[(negative ? 1 : prefix.Length)..] : "";
        if (digits.Length == 0 || digits.Any(c => c is < '0' or > '9'))
            throw Invalid(start, $"'{directive}' needs a whole number here, such as '{prefix}4', but has {Wording.Quote(word)}.");
        return (negative ? -1 : 1) * (int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : int.MaxValue);
    }

    /// <summary>Reads <c>.mv V B s1 ... sk</c>: V variables, B of them binary, then the others' sizes. The last is the outputs.</summary>
    private void ReadVariables(SourcePosition start)
    {
        const string Directive = ".mv";
        if (_binaryCount is not null || _outputCount is not null)
            throw Invalid(start, $"'.mv' gives the table's size a second time. Keep one '.mv', or else '.i' and '.o'.");
        int variables = CheckSize(Directive, start, ReadNumber(Directive), null, least: 1);
        int binary = ReadNumber(Directive);
        if (binary >= variables)
            throw Invalid(start, $"'.mv' has {Wording.Count(variables, "variable")}, {binary} of them binary. The count must include one more, for the outputs.");

        _fieldSizes = [.. Enumerable.Range(binary, variables - binary - 1).Select(_ => ReadNumber(Directive, signed: true))];
        foreach (int size in _fieldSizes)
            CheckSize(Directive, start, Math.Abs(size), null, least: 1);
        CheckSize(Directive, start, binary + _fieldSizes.Sum(Math.Abs), null, least: 0);
        _outputCount = CheckSize(Directive, start, ReadNumber(Directive), null, least: 1);
        _binaryCount = binary;
        cursor.SkipBlanks();
        if (!AtEndOfArguments)
            throw Invalid(cursor.Position, $"'.mv' has more sizes than its {Wording.Count(variables - binary, "variable")} beyond the binary ones.");
    }

    private void ReadType(SourcePosition start, bool afterRows)
    {
        cursor.SkipBlanks();
        SourcePosition position = cursor.Position;
        string word = ReadWord();
        string type = word.ToLowerInvariant();
        if (type is not ("f" or "fd" or "fr" or "fdr" or "r" or "dr"))
            throw Invalid(position, $"The type {Wording.Quote(word)} is not supported. Use f, fd, fr, fdr, r or dr.");
        if (afterRows && type != Type)
            throw Invalid(start, $"'.type' changes the meaning of rows, but some have been read already. Move it above the first row.");
        if (_type is not null && type != _type)
            throw Invalid(start, $"'.type' was {_type} and is now {type}. Keep one of the two.");
        _type = type;
    }

    private int[] ReadPhase(string directive, SourcePosition start, int[]? earlier)
    {
        cursor.SkipBlanks();
        string bits = ReadWord();
        if (_outputCount is null || earlier is not null)
            throw Invalid(start, $"'{directive}' must appear once, below the table's size.");
        return bits.Length == _outputCount && bits.All(bit => bit is '0' or '1')
            ? [.. Enumerable.Range(0, bits.Length).Where(output => bits[output] == '0')]
            : throw Invalid(start, $"'{directive}' needs a 0 or a 1 for each of the {Wording.Count(_outputCount.Value, "output")}, without spaces, but has {Wording.Quote(bits)}.");
    }

    private void ReadLabels(SourcePosition start, bool afterRows)
    {
        const string Directive = ".label";
        int variable = ReadNumber(Directive, prefix: "var=");
        int input = variable - (_binaryCount ?? 0);
        if (Space is null || input < 0 || input > _fieldSizes.Length)
            throw Invalid(start, $"Variable {variable} is not multi-valued. Put '.label' below '.mv', and count variables from 0.");
        if (input == _fieldSizes.Length)
        {
            _outputNames = ReadNames(Directive, start, _outputNames, _outputCount, "output");
            return;
        }

        if (afterRows && IsSymbolic(input))
            throw Invalid(start, $"Rows have given variable {variable} its words already. Move '.label' above the first row.");
        ValueNames.TryGetValue(input, out List<string>? earlier);
        List<string> names = ValueNames[input] = ReadNames(Directive, start, earlier, Math.Abs(_fieldSizes[input]), "value");
        if (names.GroupBy(name => name, StringComparer.Ordinal).FirstOrDefault(uses => uses.Count() > 1) is { Key: string repeated })
            throw Invalid(start, $"'.label' names two values {Wording.Quote(repeated)}. Give each its own name.");
    }

    private List<string> ReadNames(string directive, SourcePosition start, List<string>? earlier, int? size, string noun)
    {
        if (size is not int count)
            throw Invalid(start, $"'{directive}' comes before the number of {noun}s is known. Put '.i' and '.o' above it.");
        if (earlier is not null)
            throw Invalid(start, $"These {noun}s have been named already. List all their names after one '{directive}'.");

        var names = new List<string>();
        do
        {
            for (cursor.SkipBlanks(); !AtEndOfArguments; cursor.SkipBlanks())
            {
                if (names.Count == count)
                    throw Invalid(cursor.Position, $"'{directive}' has more names than the {Wording.Count(count, noun)} that it is for. A name cannot hold a space.");
                names.Add(cursor.ReadWhile(c => !char.IsWhiteSpace(c)));
            }
        }
        while (names.Count < count && NamesContinue());

        if (names.Count < count)
        {
            warnings.Add(new Problem(ProblemKind.SuspiciousTable, start, Invariant(
                $"'{directive}' names {names.Count} of the {count} {noun}s. They are taken as the first {names.Count}, and the rest are numbered. Add the missing names.")));
        }

        return names;
    }

    /// <summary>A list may run over lines, but a short one must not swallow rows or directives.</summary>
    private bool NamesContinue()
    {
        SourcePosition listEnd = cursor.Position;
        do
        {
            cursor.ReadToLineEnd();
            cursor.SkipWhiteSpace();
        }
        while (cursor.Current == '#');

        bool rowsStartWithWords = _binaryCount == 0 && _fieldSizes is [< 0, ..];
        bool continues = !rowsStartWithWords && !cursor.AtEnd && cursor.Current is not ('.' or '|') && !PlaRowReader.IsSymbol(cursor.Current);
        if (!continues)
            cursor.Position = listEnd;
        return continues;
    }
}
