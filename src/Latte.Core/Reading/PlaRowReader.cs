using Latte.Model;

namespace Latte.Reading;

/// <summary>
/// Reads PLA rows into a table. A row may wrap, and rows may share a line, but only where the line breaks show that
/// this was meant: otherwise a row of the wrong length would shift all rows after it.
/// </summary>
internal sealed class PlaRowReader
{
    private readonly TextCursor _cursor;
    private readonly CubeSpace _space;
    private readonly List<Problem> _warnings;
    private readonly RowSet?[] _sets;
    private readonly ulong[] _inputs;
    private readonly ulong[][] _outputs;
    private SourcePosition? _firstWrappedRow;
    private bool _hasUnwrappedRow;
    private bool _warnedOfWrapping;

    public PlaRowReader(TextCursor cursor, CubeSpace space, string type, List<Problem> warnings)
    {
        _cursor = cursor;
        _space = space;
        _warnings = warnings;
        Table = new TruthTable(space)
        {
            Unlisted = type switch { "fr" => Unlisted.DontCare, "r" or "dr" => Unlisted.On, _ => Unlisted.Off },
        };
        _sets = [type.Contains('f') ? Table.On : null, type.Contains('r') ? Table.Off : null, type.Contains('d') ? Table.DontCare : null];
        _inputs = new ulong[space.Words];
        _outputs = [.. _sets.Select(_ => new ulong[space.Words])];
    }

    public TruthTable Table { get; }

    private int Width => _space.InputCount + _space.OutputCount;

    private bool AtEndOfContent => _cursor.AtLineEnd || _cursor.Current == '#';

    private string Shape => $"{Wording.Count(_space.InputCount, "input")} and {Wording.Count(_space.OutputCount, "output")}";

    public static bool IsSymbol(char c) => c is (>= '0' and <= '4') or '-' or '~';

    /// <summary>Reads the rows that start on the cursor's line.</summary>
    public void ReadLine()
    {
        SkipSeparators();
        SourcePosition first = _cursor.Position;
        for (int rowsOnLine = 0; !AtEndOfContent && (rowsOnLine == 0 || _cursor.Current != '.'); rowsOnLine++)
        {
            bool wrapped = ReadRow(first, rowsOnLine);
            bool separated = SkipSeparators();
            if (!AtEndOfContent && _cursor.Current != '.' && (wrapped || !separated))
                throw IsSymbol(_cursor.Current) ? WrongLength(first) : IllegalSymbol(isInput: false);
            NoteLayout(first, wrapped);
        }
    }

    private bool ReadRow(SourcePosition first, int rowsOnLine)
    {
        SourcePosition start = _cursor.Position;
        Array.Clear(_inputs, 0, _inputs.Length);
        foreach (ulong[] outputs in _outputs)
            _space.OutputParts.CopyTo(outputs);

        bool wrapped = false;
        for (int column = 0; column < Width; column++)
        {
            for (SkipSeparators(); AtEndOfContent; SkipSeparators())
            {
                _cursor.ReadToLineEnd();
                _cursor.SkipWhiteSpace();
                if (rowsOnLine > 0 || _cursor.AtEnd || _cursor.Current == '.')
                    throw WrongLength(first);
                wrapped = true;
            }

            if (column < _space.InputCount)
                ReadInput(column);
            else
                ReadOutput(column - _space.InputCount);
            _cursor.Advance();
        }

        AddRow(start);
        return wrapped;
    }

    private void ReadInput(int input)
    {
        if (_cursor.Current is '0' or '1')
            Bits.Set(_inputs, CubeSpace.LiteralPart(input, _cursor.Current == '1'));
        else if (_cursor.Current is not ('-' or '2'))
            throw IllegalSymbol(isInput: true);
    }

    private void ReadOutput(int output)
    {
        int set = _cursor.Current switch
        {
            '1' or '4' => 0,
            '0' => 1,
            '-' or '2' => 2,
            '~' => -1,
            '3' when _sets[1] is null => -1,
            '3' => throw new ProblemException(
                ProblemKind.InvalidRow,
                _cursor.Position,
                $"In a table of this type '3' is ambiguous: Espresso's manual reads it as '~' and its program as '0'. Write the one you mean."),
            _ => throw IllegalSymbol(isInput: false),
        };
        if (set >= 0)
            Bits.Clear(_outputs[set], _space.OutputPart(output));
    }

    private void AddRow(SourcePosition start)
    {
        Table.RowCount++;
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

    private ProblemException WrongLength(SourcePosition start)
    {
        _cursor.Position = start;
        int symbols = _cursor.ReadToLineEnd().TakeWhile(c => c != '#').Count(IsSymbol);
        return new ProblemException(
            ProblemKind.InvalidRow,
            start,
            $"This line has {Wording.Count(symbols, "symbol")}, but a row needs {Width}: {Shape}. Correct the row, or '.i' and '.o'.");
    }

    private ProblemException IllegalSymbol(bool isInput) => new(
        ProblemKind.InvalidRow,
        _cursor.Position,
        $"{Wording.Quote(_cursor.Current.ToString())} is not an {(isInput ? "input" : "output")} symbol. Write 0, 1, or - for {(isInput ? "either value" : "don't care")}; a comment starts with '#'.");
}
