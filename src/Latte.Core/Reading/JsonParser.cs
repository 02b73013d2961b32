using System.Globalization;
using System.Text;

namespace Latte.Reading;

/// <summary>
/// Parses JSON, with comments and trailing commas. System.Text.Json cannot be relied on to load inside every
/// compiler host, and it does not keep positions.
/// </summary>
internal sealed class JsonParser
{
    public const int DeepestNesting = 64;

    private readonly TextCursor _cursor;
    private readonly WorkMeter _work;
    private int _count;

    private JsonParser(string text, WorkMeter work)
    {
        _cursor = new TextCursor(text);
        _work = work;
    }

    public static JsonValue Parse(string text, WorkMeter work)
    {
        var parser = new JsonParser(text, work);
        JsonValue value = parser.ReadValue(depth: 0);
        parser.SkipTrivia();
        return parser._cursor.AtEnd ? value : throw parser.Expected("the end of the file");
    }

    private JsonValue ReadValue(int depth)
    {
        _work.Spend(32);
        SkipTrivia();
        SourcePosition start = _cursor.Position;
        Limits.CheckValues(++_count, start);
        if (depth > DeepestNesting)
            throw new ProblemException(ProblemKind.LimitExceeded, start, $"Brackets are nested more than {DeepestNesting} deep here. Remove the extra levels.");
        return _cursor.Current switch
        {
            '{' => ReadObject(start, depth),
            '[' => ReadArray(start, depth),
            '"' => ReadString(),
            _ => ReadScalar(start),
        };
    }

    private JsonArray ReadArray(SourcePosition start, int depth)
    {
        var items = new List<JsonValue>();
        for (_cursor.Advance(); !TrySkip("]"); SkipComma(']'))
            items.Add(ReadValue(depth + 1));
        return new JsonArray(start, items);
    }

    private JsonObject ReadObject(SourcePosition start, int depth)
    {
        var members = new List<(JsonString, JsonValue)>();
        var names = new HashSet<string>(StringComparer.Ordinal);
        for (_cursor.Advance(); !TrySkip("}"); SkipComma('}'))
        {
            JsonString name = _cursor.Current == '"' ? ReadString() : throw Expected("a name in double quotes");
            if (!names.Add(name.Value))
                throw new ProblemException(ProblemKind.InvalidJson, name.Position, $"{Wording.Quote(name.Value)} appears twice in this object. Keep one.");
            members.Add((name, TrySkip(":") ? ReadValue(depth + 1) : throw Expected("':'")));
        }

        return new JsonObject(start, members);
    }

    private JsonValue ReadScalar(SourcePosition start)
    {
        string word = _cursor.ReadWhile(c => char.IsLetterOrDigit(c) || c is '-' or '+' or '.');
        if (word is "true" or "false" or "null")
            return new JsonKeyword(start, word);
        if (word.Length == 0)
            throw Expected("a value");
        if (!Numbers.TryParse(word, out double number))
            throw new ProblemException(ProblemKind.InvalidJson, start, $"{Wording.Quote(word)} is not a finite number. Correct it, or put text in double quotes.");

        // A decimal comma, as in [1,05], would otherwise read as two numbers.
        if (word.TrimStart('-', '+') is ['0', >= '0' and <= '9', ..])
            throw new ProblemException(ProblemKind.InvalidJson, start, $"{Wording.Quote(word)} has a leading zero. Write numbers with a decimal point, not a comma.");
        return new JsonNumber(start, number);
    }

    private JsonString ReadString()
    {
        SourcePosition start = _cursor.Position;
        var text = new StringBuilder();
        for (_cursor.Advance(); _cursor.Current != '"'; _cursor.Advance())
        {
            if (_cursor.AtLineEnd)
                throw new ProblemException(ProblemKind.InvalidJson, start, $"This text has no closing quote on its line. Add one.");
            text.Append(_cursor.Current == '\\' ? ReadEscape() : _cursor.Current);
        }

        _cursor.Advance();
        return new JsonString(start, text.ToString());
    }

    /// <summary>Leaves the cursor on the escape's last character.</summary>
    private char ReadEscape()
    {
        _cursor.Advance();
        int simple = "\"\\/bfnrt".IndexOf(_cursor.Current);
        if (simple >= 0)
            return "\"\\/\b\f\n\r\t"[simple];
        if (_cursor.Current != 'u')
            throw Expected("an escape such as \\\\ or \\n");

        var digits = new char[4];
        for (int i = 0; i < digits.Length; i++)
        {
            _cursor.Advance();
            digits[i] = Uri.IsHexDigit(_cursor.Current) ? _cursor.Current : throw Expected("a hexadecimal digit");
        }

        return (char)int.Parse(new string(digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }

    private void SkipComma(char closer)
    {
        if (!TrySkip(",") && _cursor.Current != closer)
            throw Expected($"',' or '{closer}'");
    }

    private bool TrySkip(string token)
    {
        SkipTrivia();
        return _cursor.TrySkip(token);
    }

    private void SkipTrivia()
    {
        for (_cursor.SkipWhiteSpace(); _cursor.Current == '/'; _cursor.SkipWhiteSpace())
        {
            SourcePosition start = _cursor.Position;
            if (_cursor.TrySkip("//"))
            {
                _cursor.ReadToLineEnd();
                continue;
            }

            if (!_cursor.TrySkip("/*"))
                return;
            for (; !_cursor.TrySkip("*/"); _cursor.Advance())
            {
                if (_cursor.AtEnd)
                    throw new ProblemException(ProblemKind.InvalidJson, start, $"This comment never ends. Close it with '*/'.");
            }
        }
    }

    private ProblemException Expected(string what) => new(
        ProblemKind.InvalidJson,
        _cursor.Position,
        $"Expected {what}, but {(_cursor.AtEnd ? "the file ends here" : "found " + Wording.Quote(_cursor.Current.ToString()))}.");
}
