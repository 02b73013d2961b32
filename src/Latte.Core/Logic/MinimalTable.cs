using Latte.Covering;
using Latte.Model;

namespace Latte.Logic;

/// <summary>A truth table and its minimized cover. The cover also settles the table's don't-cares.</summary>
internal sealed record MinimalTable(TruthTable Source, Cover Cover, Minimality? Minimality = null)
{
    public CubeSpace Space => Cover.Space;

    public TableNames Names => Source.Names;

    /// <summary>The outputs that are true where the cover does not hold.</summary>
    public int[] Inverted => Source.Phase;

    public string SizeBefore => $"{Wording.Count(Source.RowCount, "row")}, {Wording.Count(Source.LiteralCount, "literal")}";

    public string SizeAfter => $"{Wording.Count(Cover.Count, "cube")}, {Wording.Count(Cover.LiteralCount, "literal")}{(Minimality is null ? "" : $" ({Minimality})")}";

    public static MinimalTable Of(TruthTable table, MinimizerOptions options, WorkMeter work)
    {
        int[] flips = table.Flipped;
        TruthTable phased = flips.Length == 0 ? table : Phase.Flip(table, flips, work);
        Cover cover = Espresso.Minimize(phased, options.Effort, work);
        return options.Exact?.Improve(phased, cover, work) is var (smallest, minimality) ? new MinimalTable(table, smallest, minimality) : new MinimalTable(table, cover);
    }

    public void Evaluate(ReadOnlySpan<bool> inputs, Span<bool> outputs)
    {
        Span<ulong> contradicted = stackalloc ulong[Space.InputWords];
        for (int column = 0; column < inputs.Length; column++)
            Bits.Set(contradicted, CubeSpace.LiteralPart(column, !inputs[column]));

        outputs.Clear();
        for (int i = 0; i < Cover.Count; i++)
        {
            if (Bits.Overlap(contradicted, Cover[i]))
                continue;
            for (int output = 0; output < outputs.Length; output++)
                outputs[output] |= Space.HasOutput(Cover[i], output);
        }

        foreach (int output in Inverted)
            outputs[output] = !outputs[output];
    }
}
