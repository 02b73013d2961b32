using System.Runtime.CompilerServices;

namespace Latte.Model;

/// <summary>
/// How a table's cubes are laid out in machine words. Each value of each variable is a <em>part</em> with one bit,
/// set when the cube <em>excludes</em> that value. So the universal cube is all zeros, intersection is OR, the
/// supercube is AND, and a cube contains another when its bits are a subset of the other's.
/// Input <c>v</c> owns parts <c>2v</c> (excludes 0) and <c>2v + 1</c> (excludes 1). The outputs act as one more
/// variable, with a value per output, and start on a word of their own.
/// </summary>
internal sealed class CubeSpace
{
    /// <summary>The lower part of each of the 32 inputs in a word.</summary>
    public const ulong LowParts = 0x5555555555555555;

    private readonly ulong[] _outputParts;

    public CubeSpace(int inputCount, int outputCount)
    {
        InputCount = inputCount;
        OutputCount = outputCount;
        InputWords = Math.Max(1, Bits.WordsFor(2 * inputCount));
        Words = InputWords + Bits.WordsFor(outputCount);
        _outputParts = new ulong[Words];
        for (int output = 0; output < outputCount; output++)
            Bits.Set(_outputParts, OutputPart(output));
    }

    public int InputCount { get; }

    public int OutputCount { get; }

    public int InputWords { get; }

    public int Words { get; }

    /// <summary>Every output part, in the layout of a cube.</summary>
    public ReadOnlySpan<ulong> OutputParts => _outputParts;

    /// <summary>Swaps the two parts of every input in a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Opposite(ulong parts) => ((parts & LowParts) << 1) | ((parts >> 1) & LowParts);

    /// <summary>The part that a cube excludes when it needs an input to have this value.</summary>
    public static int LiteralPart(int input, bool value) => (2 * input) + (value ? 0 : 1);

    /// <summary>The value that a cube needs an input to have, or null when either will do.</summary>
    public static bool? Literal(ReadOnlySpan<ulong> cube, int input) =>
        Bits.Has(cube, 2 * input) ? true : Bits.Has(cube, (2 * input) + 1) ? false : null;

    public int OutputPart(int output) => (InputWords << 6) + output;

    public bool HasOutput(ReadOnlySpan<ulong> cube, int output) => !Bits.Has(cube, OutputPart(output));

    public bool HasAnyOutput(ReadOnlySpan<ulong> cube) => !Bits.IsSubset(_outputParts, cube);

    /// <summary>Writes the set of a cube's outputs, numbered from 0.</summary>
    public void GetOutputs(ReadOnlySpan<ulong> cube, Span<ulong> outputs)
    {
        for (int w = InputWords; w < Words; w++)
            outputs[w - InputWords] = _outputParts[w] & ~cube[w];
    }

    public int[] Outputs(ReadOnlySpan<ulong> cube)
    {
        Span<ulong> outputs = stackalloc ulong[Words - InputWords];
        GetOutputs(cube, outputs);
        return Bits.ToArray(outputs);
    }

    /// <summary>Leaves a cube with this output and no other.</summary>
    public void SetOnlyOutput(Span<ulong> cube, int output)
    {
        Bits.Or(cube, _outputParts);
        Bits.Clear(cube, OutputPart(output));
    }

    public int LiteralCount(ReadOnlySpan<ulong> cube) => Bits.Count(cube[..InputWords]);

    /// <summary>Whether some input vector lies in both cubes, whatever their outputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool InputsMeet(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        for (int w = 0; w < InputWords; w++)
        {
            ulong both = a[w] | b[w];
            if ((both & (both >> 1) & LowParts) != 0)
                return false;
        }

        return true;
    }

    /// <summary>Narrows a cube's inputs to one vector, by making every free input 0, or random.</summary>
    public void NarrowToPoint(Span<ulong> cube, SeededRandom? random = null)
    {
        for (int input = 0; input < InputCount; input++)
        {
            if (Literal(cube, input) is null)
                Bits.Set(cube, LiteralPart(input, random?.Next(2) == 1));
        }
    }

    /// <summary>A cube's inputs as a PLA writes them, such as <c>1-0</c>.</summary>
    public string InputText(ReadOnlySpan<ulong> cube)
    {
        var symbols = new char[InputCount];
        for (int input = 0; input < InputCount; input++)
            symbols[input] = Literal(cube, input) switch { true => '1', false => '0', null => '-' };
        return new string(symbols);
    }
}
