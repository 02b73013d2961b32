using Latte.Model;

namespace Latte.Reading.Pla;

/// <summary>
/// Reads PLA rows into a table. A row may wrap, and rows may share a line, but only where the line breaks show that
/// this was meant: otherwise a row of the wrong length would shift all rows after it.
/// </summary>
internal sealed class PlaRowReader
{
    private readonly TextCursor _cursor;
    private readonly PlaHeader _header;
    private readonly CubeSpace _space;
    private readonly List<Problem> _warnings;
    private readonly RowSet?[] _sets;
    private readonly ulong[] _inputs;
    private readonly ulong[][] _outputs;

    // The line being read: where its first row starts, how many rows it has had, and whether the last one wrapped.
    private SourcePosition _lineStart;
    private int _rowsOnLine;
    private bool _wrapped;

    private SourcePosition? _firstWrappedRow;
    private bool _hasUnwrappedRow;
    private bool _warnedOfWrapping;

    public PlaRowReader(TextCursor cursor, PlaHeader header, List<Problem> warnings)
    {
        (CubeSpace space, string type) = (header.Space!, header.Type);
        _header = header;
        _cursor = cursor;
        _space = space;
        _warnings = warnings;
        Table = new TruthTable(space, type switch { "fr" => Unlisted.DontCare, "r" or "dr" => Unlisted.On, _ => Unlisted.Off });
        _sets = [type.Contains('f') ? Table.On : null, type.Contains('r') ? Table.Off : null, type.Contains('d') ? Table.DontCare : null];
        _inputs = new ulong[space.Words];
        _outputs = [.. _sets.Select(_ => new ulong[space.Words])];
    }

    public TruthTable Table { get; }

    private bool AtEndOfContent => _cursor.AtLineEnd || _cursor.Current == '#';

    private string Shape => $"{Wording.Count(_space.BinaryCount + _space.MultiValued.Length, "input")} and {Wording.Count(_space.OutputCount, "output")}";

    public static bool IsSymbol(char c) => c is (>= '0' and <= '4') or '-' or '~';

    /// <summary>Reads the rows that start on the cursor's line.</summary>
    public void ReadLine()
    {
        SkipSeparators();
        _lineStart = _cursor.Position;
        for (_rowsOnLine = 0; !AtEndOfContent && (_rowsOnLine == 0 || _cursor.Current != '.'); _rowsOnLine++)
        {
            ReadRow();
            bool separated = SkipSeparators();
            if (!AtEndOfContent && _cursor.Current != '.' && (_wrapped || !separated))
                throw IsSymbol(_cursor.Current) ? WrongLength() : IllegalSymbol(isInput: false);
            NoteLayout(_lineStart, _wrapped);
        }
    }

    private void ReadRow()
    {
        SourcePosition start = _cursor.Position;
        _wrapped = false;
        Array.Clear(_inputs, 0, _inputs.Length);
        foreach (ulong[] outputs in _outputs)
            _space.OutputParts.CopyTo(outputs);

        for (int input = 0; input < _space.BinaryCount; input++, _cursor.Advance())
        {
            if (NextSymbol() is '0' or '1')
                Bits.Set(_inputs, CubeSpace.LiteralPart(input, _cursor.Current == '1'));
            else if (_cursor.Current is not ('-' or '2'))
                throw IllegalSymbol(isInput: true);
        }

        for (int input = 0; input < _space.MultiValued.Length; input++)
            ReadMultiValued(input);
        for (int output = 0; output < _space.OutputCount; output++, _cursor.Advance())
            ReadOutput(output);
        AddRow(start);
    }

    /// <summary>Moves to the row's next symbol, which may be on a later line.</summary>
    private char NextSymbol()
    {
        for (SkipSeparators(); AtEndOfContent; SkipSeparators())
        {
            _cursor.ReadToLineEnd();
            _cursor.SkipWhiteSpace();
            if (_rowsOnLine > 0 || _cursor.AtEnd || _cursor.Current == '.')
                throw WrongLength();
            _wrapped = true;
        }

        return _cursor.Current;
    }

    private void ReadMultiValued(int index)
    {
        MultiValuedInput input = _space.MultiValued[index];
        NextSymbol();
        SourcePosition start = _cursor.Position;
        if (_header.IsSymbolic(index))
        {
            string word = _cursor.ReadWhile(c => !char.IsWhiteSpace(c) && c is not ('|' or '#'));
            if (word == "~")
                Bits.Or(_inputs.AsSpan(0, _space.InputWords), input.Parts);
            else if (word is not ("-" or "ANY"))
                _space.SetOnly(_inputs, CubeSpace.LiteralPart(input.FirstColumn + ValueOf(index, word, start), false));
        }
        else
        {
            for (int value = 0; value < input.Size; value++, _cursor.Advance())
            {
                if (NextSymbol() == '0')
                    Bits.Set(_inputs, CubeSpace.LiteralPart(input.FirstColumn + value, false));
                else if (_cursor.Current != '1')
                    throw Invalid(_cursor.Position, $"{Wording.Quote(_cursor.Current.ToString())} cannot stand in a multi-valued input. Write {Wording.Count(input.Size, "digit")}: 1 for each value that the row allows, and 0 for the others.");
            }
        }

        if (Bits.IsSubset(input.Parts, _inputs))
            throw Invalid(start, $"This input allows no value, so the row can never apply. Allow one, or delete the row.");
    }

    /// <summary>Words are numbered as they appear.</summary>
    private int ValueOf(int input, string word, SourcePosition start)
    {
        if (!_header.ValueNames.TryGetValue(input, out List<string>? words))
            words = _header.ValueNames[input] = [];
        if (!words.Contains(word))
            words.Add(word);
        return words.Count <= _space.MultiValued[input].Size
            ? words.IndexOf(word)
            : throw Invalid(start, $"{Wording.Quote(word)} is one word more than the {words.Count - 1} that '.mv' allows this input. Check its spelling, or raise the size.");
    }

    private void ReadOutput(int output)
    {
        int set = NextSymbol() switch
        {
            '1' or '4' => 0,
            '0' => 1,
            '-' or '2' => 2,
            '~' => -1,
            '3' when _sets[1] is null => -1,
            '3' => throw Invalid(
                _cursor.Position,
                $"In a table of this type '3' is ambiguous: Espresso's manual reads it as '~' and its program as '0'. Write the one you mean."),
            _ => throw IllegalSymbol(isInput: false),
        };
        if (set >= 0)
            Bits.Clear(_outputs[set], _space.OutputPart(output));
    }

    private void AddRow(SourcePosition start)
    {
        Limits.CheckRows(++Table.RowCount, _space.InputCount + _space.OutputCount, start);
        Table.LiteralCount += _space.LiteralCount(_inputs);
        for (int set = 0; set < _sets.Length; set++)
        {
            if (_sets[set] is RowSet rows && _space.HasAnyOutput(_outputs[set]))
            {
                Bits.Or(rows.Cubes.Add(_inputs), _outputs[set]);
                rows.Positions.Add(start);
            }
        }
    }

    /// <summary>Two short rows can add up to one wrapped row. That is likely when other rows do not wrap.</summary>
    private void NoteLayout(SourcePosition start, bool wrapped)
    {
        _hasUnwrappedRow |= !wrapped;
        _firstWrappedRow ??= wrapped ? start : null;
        if (_hasUnwrappedRow && _firstWrappedRow is SourcePosition position && !_warnedOfWrapping)
        {
            _warnedOfWrapping = true;
            _warnings.Add(new Problem(
                ProblemKind.SuspiciousTable,
                position,
                $"This line is too short for {Shape}, so the row was read on into the next line, though other rows fit on one. Join the lines, or add the missing symbols."));
        }
    }

    private bool SkipSeparators()
    {
        bool skipped = false;
        for (; _cursor.Current == '|' || (char.IsWhiteSpace(_cursor.Current) && !_cursor.AtLineEnd); skipped = true)
            _cursor.Advance();
        return skipped;
    }

    private static ProblemException Invalid(SourcePosition position, FormattableString message) => new(ProblemKind.InvalidRow, position, message);

    private ProblemException WrongLength()
    {
        _cursor.Position = _lineStart;
        int symbols = _cursor.ReadToLineEnd().TakeWhile(c => c != '#').Count(IsSymbol);
        if (_space.MultiValued.Length > 0)
            return Invalid(_lineStart, $"This line is not a whole row of {Shape}. Correct the row, or '.mv'.");
        return Invalid(_lineStart, $"This line has {Wording.Count(symbols, "symbol")}, but a row needs {_space.InputCount + _space.OutputCount}: {Shape}. Correct the row, or '.i' and '.o'.");
    }

    private ProblemException IllegalSymbol(bool isInput) => Invalid(
        _cursor.Position,
        $"{Wording.Quote(_cursor.Current.ToString())} is not an {(isInput ? "input" : "output")} symbol. Write 0, 1, or - for {(isInput ? "either value" : "don't care")}; a comment starts with '#'.");
}
