using Latte.Model;

namespace Latte.Planning.Tables;

/// <summary>
/// A cube over packed rows, in which a row reads as a binary number: the last column is bit 0 of word 0.
/// It holds an input when <c>(input &amp; Mask) == Value</c>.
/// </summary>
internal sealed record PackedCube(ulong[] Mask, ulong[] Value, ulong[] Outputs)
{
    public static int BitOf(int column, int columnCount) => columnCount - 1 - column;

    public static int WordsFor(int columnCount) => Math.Max(1, Bits.WordsFor(columnCount));

    /// <summary>The bits that any of the cubes looks at, rising.</summary>
    public static int[] Support(PackedCube[] cubes) => [.. cubes.SelectMany(cube => Bits.ToArray(cube.Mask)).Distinct().OrderBy(bit => bit)];

    /// <summary>The indices over some fields that the cube accepts.</summary>
    public IEnumerable<int> Indices(BitField[] fields)
    {
        int value = BitField.Extract(fields, Value);
        int free = ((1 << BitField.TotalWidth(fields)) - 1) & ~BitField.Extract(fields, Mask);
        for (int chosen = free; chosen != 0; chosen = (chosen - 1) & free)
            yield return value | chosen;
        yield return value;
    }

    public static PackedCube[] Pack(Cover cover)
    {
        CubeSpace space = cover.Space;
        var cubes = new PackedCube[cover.Count];
        for (int i = 0; i < cubes.Length; i++)
        {
            int inputWords = WordsFor(space.InputCount);
            cubes[i] = new PackedCube(new ulong[inputWords], new ulong[inputWords], new ulong[WordsFor(space.OutputCount)]);
            for (int input = 0; input < space.InputCount; input++)
            {
                if (CubeSpace.Literal(cover[i], input) is not bool value)
                    continue;
                Bits.Set(cubes[i].Mask, BitOf(input, space.InputCount));
                if (value)
                    Bits.Set(cubes[i].Value, BitOf(input, space.InputCount));
            }

            foreach (int output in space.Outputs(cover[i]))
                Bits.Set(cubes[i].Outputs, BitOf(output, space.OutputCount));
        }

        return cubes;
    }
}
