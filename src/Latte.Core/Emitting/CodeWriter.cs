using System.Text;

namespace Latte.Emitting;

/// <summary>Writes indented C#, with the same line endings and number formats everywhere.</summary>
internal sealed class CodeWriter
{
    private const int Width = 120;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _atBlockStart = true;
    private bool _blankPending;

    public void Line(string text)
    {
        FlushBlank();
        _text.Append(' ', 4 * _depth).Append(text).Append('\n');
    }

    /// <summary>Writes a line one level further in, as the continuation of the one before.</summary>
    public void Indented(string text) => Line("    " + text);

    /// <summary>Asks for an empty line before the next one, unless that opens or closes a block.</summary>
    public void Blank() => _blankPending = !_atBlockStart;

    public void If(string? condition)
    {
        if (condition is not null)
            Directive("#if " + condition);
    }

    public void EndIf(string? condition)
    {
        if (condition is null)
            return;
        _blankPending = false;
        _text.Append("#endif\n");
    }

    public void Directive(string text)
    {
        FlushBlank();
        _text.Append(text).Append('\n');
        _atBlockStart = true;
    }

    /// <summary>Opens a block under a header; disposing of the result closes it.</summary>
    public Block Open(string? header = null, string closer = "}")
    {
        if (header is not null)
            Line(header);
        Line("{");
        _depth++;
        _atBlockStart = true;
        return new Block(this, closer);
    }

    /// <summary>Writes <c>start</c>, the items with a separator, and <c>end</c>, wrapping where a line would be long.</summary>
    public void List(string start, IEnumerable<string> items, string separator, string end)
    {
        var line = new StringBuilder(start);
        bool first = true;
        foreach (string item in items)
        {
            if (!first)
                line.Append(separator);
            if (!first && (4 * _depth) + line.Length + item.Length > Width)
            {
                Line(line.ToString().TrimEnd());
                line.Clear().Append("    ");
            }

            line.Append(item);
            first = false;
        }

        Line(line.Append(end).ToString());
    }

    /// <summary>Writes an XML documentation element. Its content must be XML already.</summary>
    public void Doc(string tag, string content, string attributes = "")
    {
        string open = attributes.Length > 0 ? $"<{tag} {attributes}>" : $"<{tag}>";
        if ((4 * _depth) + open.Length + content.Length + tag.Length + "/// </>".Length <= Width)
        {
            Line($"/// {open}{content}</{tag}>");
            return;
        }

        Line("/// " + open);
        DocText(content);
        Line($"/// </{tag}>");
    }

    public void Param(string name, string content) => Doc("param", content, $"name=\"{name.TrimStart('@')}\"");

    public override string ToString() => _text.ToString();

    private void DocText(string content)
    {
        var line = new StringBuilder("///");
        foreach (string word in content.Split(' '))
        {
            if (line.Length > 3 && (4 * _depth) + line.Length + word.Length >= Width)
            {
                Line(line.ToString());
                line.Length = 3;
            }

            line.Append(' ').Append(word);
        }

        Line(line.ToString());
    }

    private void FlushBlank()
    {
        if (_blankPending)
            _text.Append('\n');
        _blankPending = _atBlockStart = false;
    }

    public readonly struct Block(CodeWriter writer, string closer) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            writer._blankPending = false;
            writer.Line(closer);
        }
    }
}
