using Latte.Logic;
using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>
/// The shape of the kernel's <c>Compute</c>, which every method for a single point calls. It maps a word to a word
/// where the table fits, and otherwise a span of words to another.
/// </summary>
internal sealed class PackedSignature
{
    private readonly ulong[] _inverted;

    public PackedSignature(MinimalTable table)
    {
        InputWords = PackedCube.WordsFor(table.Space.InputCount);
        _inverted = new ulong[PackedCube.WordsFor(table.Space.OutputCount)];
        foreach (int output in table.Inverted)
            Bits.Set(_inverted, PackedCube.BitOf(output, table.Space.OutputCount));
    }

    public int InputWords { get; }

    public int OutputWords => _inverted.Length;

    public bool IsNarrow => InputWords == 1 && OutputWords == 1;

    public string Header => IsNarrow
        ? "public static ulong Compute(ulong inputs)"
        : "public static void Compute(ReadOnlySpan<ulong> inputs, Span<ulong> outputs)";

    /// <summary>A local for each of several words: <c>found</c> for one, else <c>found0</c>, <c>found1</c>.</summary>
    public static string Local(string name, int word, int words) => words == 1 ? name : name + Syntax.Number(word);

    public string Word(string variable, int word) => IsNarrow ? variable : $"{variable}[{Syntax.Number(word)}]";

    /// <summary>The index that fields of the inputs make, as an <c>int</c>.</summary>
    public string Index(BitField[] fields)
    {
        string[] parts = [.. fields.Select((field, i) => PortLayout.Move(Word("inputs", field.Word), field.Shift, field.Width, fields.Take(i).Sum(lower => lower.Width)))];
        return parts.Length switch { 0 => "0", 1 => "(int)" + parts[0], _ => $"(int)({string.Join(" | ", parts)})" };
    }

    /// <summary>Declares <paramref name="result"/> and fills it from <paramref name="packed"/>.</summary>
    public void WriteCall(CodeWriter writer, string packed, string result)
    {
        if (IsNarrow)
        {
            writer.Line($"ulong {result} = {ClassShell.Kernel}.Compute({packed});");
            return;
        }

        writer.Line($"Span<ulong> {result} = stackalloc ulong[{Syntax.Number(OutputWords)}];");
        writer.Line($"{ClassShell.Kernel}.Compute({packed}, {result});");
    }

    /// <summary>Ends <c>Compute</c>, given the cover's value for each output word.</summary>
    public void WriteResult(CodeWriter writer, Func<int, string> covered, bool leave = false)
    {
        for (int word = 0; word < OutputWords; word++)
        {
            string value = _inverted[word] == 0 ? covered(word) : $"({covered(word)}) ^ {Syntax.Hex(_inverted[word])}";
            writer.Line(IsNarrow ? $"return {value};" : $"{Word("outputs", word)} = {value};");
        }

        if (leave && !IsNarrow)
            writer.Line("return;");
    }
}
