namespace Latte.Reading.Partitions;

/// <summary>The numbers that source code gives one name, row after row, and where each stands.</summary>
internal sealed record ExportedArray(string Name, SourcePosition Position, List<double> Values, List<SourcePosition> Positions)
{
    public int Count => Values.Count;

    /// <summary>One entry, which must be a count or an index.</summary>
    public int Whole(int index) => Values[index] % 1 == 0 && Math.Abs(Values[index]) <= Limits.MostValues
        ? (int)Values[index]
        : throw ExportedArrays.Invalid(Positions[index], $"{Name} needs a whole number here, but has {Numbers.Exact(Values[index])}.");

    public void RequireCount(long count, string reason)
    {
        if (Count != count)
            throw ExportedArrays.Invalid(Position, $"{Name} has {Wording.Count(Count, "number")}, but needs {count:N0}: {reason}. Check that the file is whole.");
    }
}

/// <summary>Finds constants and arrays in C, Python or MATLAB, and passes over all other code.</summary>
internal sealed class ExportedArrays
{
    private readonly Dictionary<string, ExportedArray> _found = new(StringComparer.Ordinal);
    private readonly TextCursor _cursor;
    private readonly WorkMeter _work;
    private int _count;

    /// <param name="text">The code.</param>
    /// <param name="isWanted">Picks the names to read.</param>
    /// <param name="work">The meter to charge.</param>
    public ExportedArrays(string text, Func<string, bool> isWanted, WorkMeter work)
    {
        (_cursor, _work) = (new TextCursor(text), work);
        for (SkipTrivia(); !_cursor.AtEnd; SkipTrivia())
        {
            bool isMacro = _cursor.TrySkip("#") && ReadWord() == "define";
            SkipTrivia();
            SourcePosition start = _cursor.Position;
            string word = ReadWord();
            if (word.Length == 0)
                _cursor.Advance();
            else if (isWanted(word) && (isMacro || SkipToValue()) && ReadValue(new ExportedArray(word, start, [], []), isMacro) is ExportedArray array)
                Keep(array);
        }
    }

    public ExportedArray? this[string name] => _found.TryGetValue(name, out ExportedArray? array) ? array : null;

    public static ProblemException Invalid(SourcePosition position, FormattableString message) => new(ProblemKind.InvalidExport, position, message);

    private void Keep(ExportedArray array)
    {
        if (this[array.Name] is ExportedArray earlier && !earlier.Values.SequenceEqual(array.Values))
            throw Invalid(array.Position, $"{array.Name} was given on line {earlier.Position.Line} already. Keep one controller in a file, without alternatives under #if.");
        _found[array.Name] = array;
    }

    private string ReadWord()
    {
        _cursor.SkipBlanks();
        return _cursor.ReadWhile(c => char.IsLetterOrDigit(c) || c == '_');
    }

    /// <summary>Passes the rest of a declaration, such as <c>[] PROGMEM =</c>. False where the name is only used.</summary>
    private bool SkipToValue()
    {
        SourcePosition afterName = _cursor.Position;
        int length = 0;
        _cursor.ReadWhile(c => c is not ('=' or ';' or ',' or '<' or '>' or '!' or '\n' or '\r') && length++ < 200);
        _cursor.SkipWhiteSpace();
        if (!_cursor.TrySkip("==") && _cursor.TrySkip("="))
            return true;
        _cursor.Position = afterName;
        return false;
    }

    /// <summary>Null for an expression.</summary>
    private ExportedArray? ReadValue(ExportedArray array, bool isMacro)
    {
        if (isMacro)
            _cursor.SkipBlanks();
        else
            SkipTrivia();

        // Python wraps a list in a call, such as np.array(...).
        bool isCall = !isMacro && char.IsLetter(_cursor.Current);
        _cursor.ReadWhile(c => isCall && (char.IsLetter(c) || c == '.'));
        if (isCall && !_cursor.TrySkip("("))
            return null;
        _cursor.ReadWhile(c => c is '(' or ' ');
        if (_cursor.Current is '{' or '[')
            return ReadList(array);
        return !isCall && _cursor.Current is (>= '0' and <= '9') or '-' ? ReadNumber(array) : null;
    }

    private ExportedArray ReadList(ExportedArray array)
    {
        int depth = 0;
        do
        {
            if (_cursor.AtEnd)
                throw Invalid(array.Position, $"The list of {array.Name} never ends. Check that the file is whole.");
            depth += _cursor.Current switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (_cursor.Current is '{' or '[' or '}' or ']' or ',' or ';' or '\\')
                _cursor.Advance();
            else if (!_cursor.TrySkip("..."))
                ReadNumber(array);
            SkipTrivia();
        }
        while (depth > 0);
        return array;
    }

    private ExportedArray ReadNumber(ExportedArray array)
    {
        SourcePosition start = _cursor.Position;
        string word = _cursor.ReadWhile(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '+' or '_');
        if (!Numbers.TryParse(word.TrimEnd('f', 'F', 'l', 'L', 'u', 'U'), out double value) || Math.Abs(value) > JsonFields.LargestNumber)
            throw Invalid(start, $"{array.Name} needs a number of a size up to 1e100 here, but has {Wording.Quote(word.Length > 0 ? word : _cursor.Current.ToString())}.");
        Limits.CheckValues(++_count, start);
        array.Values.Add(value);
        array.Positions.Add(start);
        return array;
    }

    private void SkipTrivia()
    {
        while (true)
        {
            _work.Spend(32);
            _cursor.SkipWhiteSpace();
            SourcePosition start = _cursor.Position;
            if (_cursor.TrySkip("/*"))
                SkipPast("*/");
            else if (_cursor.TrySkip("\"\"\""))
                SkipPast("\"\"\"");
            else if (_cursor.TrySkip("//") || _cursor.TrySkip("%") || (_cursor.TrySkip("#") && ReadWord() != "define"))
                _cursor.ReadToLineEnd();
            else
                _cursor.Position = start;
            if (_cursor.Position == start)
                return;
        }
    }

    private void SkipPast(string closer)
    {
        while (!_cursor.AtEnd && !_cursor.TrySkip(closer))
            _cursor.Advance();
    }
}
