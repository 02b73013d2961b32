using System.Runtime.CompilerServices;

namespace Latte.Model;

/// <summary>An input that takes one of several values. It has a column for each, as in a PLA's rows.</summary>
/// <param name="FirstColumn">The column of its first value.</param>
/// <param name="Size">The number of values.</param>
/// <param name="Parts">Its parts, in the layout of a cube's inputs.</param>
internal sealed record MultiValuedInput(int FirstColumn, int Size, ulong[] Parts);

/// <summary>
/// How a table's cubes are laid out in machine words. Each value of each variable is a <em>part</em> with one bit,
/// set when the cube <em>excludes</em> that value. So the universal cube is all zeros, intersection is OR, the
/// supercube is AND, and a cube contains another when its bits are a subset of the other's.
/// <para>
/// Binary input <c>c</c> owns parts <c>2c</c> (excludes 0) and <c>2c + 1</c> (excludes 1). Multi-valued inputs follow,
/// and each value's column uses only the second of its two parts. A cover is therefore also a plain binary cover over
/// one-hot columns, which is all that planning and emitting need to know.
/// The outputs act as one more variable, with a value per output, and start on a word of their own.
/// </para>
/// </summary>
internal sealed class CubeSpace
{
    /// <summary>The lower part of each of the 32 columns in a word.</summary>
    public const ulong LowParts = 0x5555555555555555;

    private readonly ulong[] _outputParts;
    private readonly MultiValuedInput[] _ownerOfColumn;

    public CubeSpace(int binaryCount, int outputCount, params int[] multiValuedSizes)
    {
        BinaryCount = binaryCount;
        InputCount = binaryCount + multiValuedSizes.Sum();
        OutputCount = outputCount;
        InputWords = Math.Max(1, Bits.WordsFor(2 * InputCount));
        Words = InputWords + Bits.WordsFor(outputCount);
        _outputParts = new ulong[Words];
        for (int output = 0; output < outputCount; output++)
            Bits.Set(_outputParts, OutputPart(output));

        BinaryParts = new ulong[InputWords];
        for (int part = 0; part < 2 * binaryCount; part++)
            Bits.Set(BinaryParts, part);

        MultiValued = new MultiValuedInput[multiValuedSizes.Length];
        _ownerOfColumn = new MultiValuedInput[InputCount - binaryCount];
        for (int i = 0, column = binaryCount; i < MultiValued.Length; i++)
        {
            MultiValued[i] = new MultiValuedInput(column, multiValuedSizes[i], new ulong[InputWords]);
            for (int value = 0; value < multiValuedSizes[i]; value++, column++)
            {
                Bits.Set(MultiValued[i].Parts, LiteralPart(column, false));
                _ownerOfColumn[column - binaryCount] = MultiValued[i];
            }
        }
    }

    public int BinaryCount { get; }

    /// <summary>The input columns: the binary inputs, then every value of every multi-valued one.</summary>
    public int InputCount { get; }

    public int OutputCount { get; }

    public int InputWords { get; }

    public int Words { get; }

    public MultiValuedInput[] MultiValued { get; }

    /// <summary>Every part of a binary input, in the layout of a cube's inputs.</summary>
    public ulong[] BinaryParts { get; }

    /// <summary>Every output part, in the layout of a cube.</summary>
    public ReadOnlySpan<ulong> OutputParts => _outputParts;

    /// <summary>Swaps the two parts of every column in a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Opposite(ulong parts) => ((parts & LowParts) << 1) | ((parts >> 1) & LowParts);

    /// <summary>The part that a cube excludes when it needs a column to have this value.</summary>
    public static int LiteralPart(int column, bool value) => (2 * column) + (value ? 0 : 1);

    /// <summary>The value that a cube needs a column to have, or null when either will do.</summary>
    public static bool? Literal(ReadOnlySpan<ulong> cube, int column) =>
        Bits.Has(cube, 2 * column) ? true : Bits.Has(cube, (2 * column) + 1) ? false : null;

    /// <summary>The same inputs with another number of outputs.</summary>
    public CubeSpace WithOutputs(int outputCount) => new(BinaryCount, outputCount, [.. MultiValued.Select(input => input.Size)]);

    /// <summary>The multi-valued input that an input part belongs to; null for a binary one.</summary>
    public MultiValuedInput? OwnerOf(int part) => part < 2 * BinaryCount ? null : _ownerOfColumn[(part >> 1) - BinaryCount];

    public int OutputPart(int output) => (InputWords << 6) + output;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
    public void SetOnlyOutput(Span<ulong> cube, int output) => SetOnly(cube, OutputPart(output));

    /// <summary>Gives a part's variable that part's value and no other.</summary>
    public void SetOnly(Span<ulong> cube, int part)
    {
        if (part < 2 * BinaryCount)
            Bits.Set(cube, part ^ 1);
        else if (part >= OutputPart(0))
            Bits.Or(cube, _outputParts);
        else
            Bits.Or(cube[..InputWords], OwnerOf(part)!.Parts);
        Bits.Clear(cube, part);
    }

    /// <summary>Counts a multi-valued input once for each value that the cube excludes.</summary>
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

        return MultiValued.Length == 0 || ShareValues(a, b);
    }

    /// <summary>Narrows a cube's inputs to one vector, by giving every free input its first value, or a random one.</summary>
    public void NarrowToPoint(Span<ulong> cube, SeededRandom? random = null)
    {
        for (int w = 0; w < InputWords; w++)
        {
            ulong free = ~(cube[w] | (cube[w] >> 1)) & BinaryParts[w] & LowParts;
            ulong ones = random?.NextWord() ?? 0;
            cube[w] |= (free & ones) | ((free & ~ones) << 1);
        }

        foreach (MultiValuedInput input in MultiValued)
        {
            ulong[] allowed = [.. input.Parts];
            Bits.AndNot(allowed, cube);
            SetOnly(cube, Bits.Nth(allowed, random?.Next(Bits.Count(allowed)) ?? 0));
        }
    }

    /// <summary>The columns at one vector of a cube.</summary>
    public bool[] PointIn(ReadOnlySpan<ulong> cube)
    {
        ulong[] point = cube.ToArray();
        NarrowToPoint(point);
        return [.. Enumerable.Range(0, InputCount).Select(column => Literal(point, column) != false)];
    }

    /// <summary>A cube's inputs as a PLA writes them, such as <c>1-0</c> or <c>1- 0110</c>.</summary>
    public string InputText(ReadOnlySpan<ulong> cube)
    {
        var text = new System.Text.StringBuilder(InputCount);
        for (int column = 0; column < InputCount; column++)
        {
            MultiValuedInput? owner = OwnerOf(2 * column);
            if (column > 0 && column == owner?.FirstColumn)
                text.Append(' ');
            text.Append(Literal(cube, column) switch { true => '1', false => '0', null => owner is null ? '-' : '1' });
        }

        return text.ToString();
    }

    private bool ShareValues(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        foreach (MultiValuedInput input in MultiValued)
        {
            ulong shared = 0;
            for (int w = 0; w < InputWords; w++)
                shared |= input.Parts[w] & ~(a[w] | b[w]);
            if (shared == 0)
                return false;
        }

        return true;
    }
}
