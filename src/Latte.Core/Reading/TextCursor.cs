namespace Latte.Reading;

/// <summary>Walks through text and keeps count of lines and columns.</summary>
internal sealed class TextCursor
{
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    private readonly string _text;
    private int _offset;
    private int _line = 1;
    private int _lineStart;

    public TextCursor(string text)
    {
        Limits.CheckFile(text.Length);
        if (text.AsSpan().IndexOf('\0') >= 0)
        {
            throw new ProblemException(
                ProblemKind.UnreadableFile,
                SourcePosition.Start,
                $"The file holds NUL characters, so it is binary, or UTF-16 that was not decoded. Save it as UTF-8 text; from a spreadsheet, as CSV.");
        }

        _text = text.TrimEnd(DosEndOfFile);
        _offset = _lineStart = text.Length > 0 && text[0] == ByteOrderMark ? 1 : 0;
    }

    public bool AtEnd => _offset >= _text.Length;

    public bool AtLineEnd => Current is '\0' or '\n' or '\r';

    /// <summary>The character under the cursor, or NUL at the end.</summary>
    public char Current => _offset < _text.Length ? _text[_offset] : '\0';

    public SourcePosition Position
    {
        get => new(_offset, _line, _offset - _lineStart + 1);
        set => (_offset, _line, _lineStart) = (value.Offset, value.Line, value.Offset - value.Column + 1);
    }

    public void Advance()
    {
        char passed = Current;
        if (!AtEnd)
            _offset++;
        if (passed == '\n' || (passed == '\r' && Current != '\n'))
        {
            _line++;
            _lineStart = _offset;
        }
    }

    public bool TrySkip(string expected)
    {
        if (string.CompareOrdinal(_text, _offset, expected, 0, expected.Length) != 0)
            return false;
        for (int i = 0; i < expected.Length; i++)
            Advance();
        return true;
    }

    /// <summary>Skips white space, line breaks included.</summary>
    public void SkipWhiteSpace()
    {
        while (char.IsWhiteSpace(Current))
            Advance();
    }

    /// <summary>Skips white space up to the end of the line.</summary>
    public void SkipBlanks()
    {
        while (!AtLineEnd && char.IsWhiteSpace(Current))
            Advance();
    }

    public string ReadToLineEnd() => ReadWhile(c => c is not ('\n' or '\r'));

    public string ReadWhile(Func<char, bool> accepts)
    {
        int start = _offset;
        while (!AtEnd && accepts(Current))
            Advance();
        return _text[start.._offset];
    }
}
