using Latte.Model;
using Latte.Planning;

namespace Latte.Emitting.Tables;

/// <summary>
/// The shape of the kernel's <c>Compute</c>, which every method for a single point calls. It maps a word to a word
/// where the table fits, and otherwise a span of words to another.
/// </summary>
internal sealed class PackedSignature(CubeSpace space)
{
    public int InputWords { get; } = PackedCube.WordsFor(space.InputCount);

    public int OutputWords { get; } = PackedCube.WordsFor(space.OutputCount);

    public bool IsNarrow => InputWords == 1 && OutputWords == 1;

    public string Header => IsNarrow
        ? "public static ulong Compute(ulong inputs)"
        : "public static void Compute(ReadOnlySpan<ulong> inputs, Span<ulong> outputs)";

    public string Word(string variable, int word) => IsNarrow ? variable : $"{variable}[{Syntax.Number(word)}]";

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

    /// <summary>Ends <c>Compute</c> with an expression for each output word.</summary>
    public void WriteResult(CodeWriter writer, Func<int, string> word, bool leave = false)
    {
        for (int w = 0; w < OutputWords; w++)
            writer.Line(IsNarrow ? $"return {word(w)};" : $"{Word("outputs", w)} = {word(w)};");
        if (leave && !IsNarrow)
            writer.Line("return;");
    }
}
