using Latte.Model;

namespace Latte.Logic;

/// <summary>A truth table and its minimized cover. The cover also settles the table's don't-cares.</summary>
internal sealed record MinimalTable(TruthTable Source, Cover Cover)
{
    public CubeSpace Space => Cover.Space;

    public string SizeBefore => $"{Wording.Count(Source.RowCount, "row")}, {Wording.Count(Source.LiteralCount, "literal")}";

    public string SizeAfter => $"{Wording.Count(Cover.Count, "cube")}, {Wording.Count(Cover.LiteralCount, "literal")}";

    public void Evaluate(ReadOnlySpan<bool> inputs, Span<bool> outputs)
    {
        Span<ulong> point = stackalloc ulong[Space.InputWords];
        for (int input = 0; input < inputs.Length; input++)
            Bits.Set(point, CubeSpace.LiteralPart(input, inputs[input]));

        outputs.Clear();
        for (int i = 0; i < Cover.Count; i++)
        {
            if (!Space.InputsMeet(Cover[i], point))
                continue;
            for (int output = 0; output < outputs.Length; output++)
                outputs[output] |= Space.HasOutput(Cover[i], output);
        }
    }
}
