using Latte.Logic;
using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>Writes the kernel's <c>Compute</c>: the short forms itself, the others with their emitters' help.</summary>
internal static class ComputeEmitter
{
    public static void Write(CodeWriter writer, DataEmitter data, MinimalTable table, TablePlan plan)
    {
        var signature = new PackedSignature(table);
        switch (plan)
        {
            case CubeScanPlan scan:
                new CubeScanEmitter(writer, data, signature, scan).Write();
                break;
            case DiagramPlan diagrams:
                new DiagramEmitter(writer, data, signature).Write(diagrams.Diagrams);
                break;
            case BitMaskPlan mask:
                WriteBitMask(writer, signature, mask);
                break;
            case CubeListPlan list:
                WriteCubeList(writer, signature, list.Cubes, table);
                break;
        }
    }

    /// <summary>A sentence for the class's documentation.</summary>
    public static string Describe(TablePlan plan)
    {
        string method = plan switch
        {
            BitMaskPlan => "one shift of a constant",
            DiagramPlan { Strategy: Strategy.Lookup } => "one table lookup",
            DiagramPlan forest => $"{Wording.Count(forest.Diagrams.Length, "decision diagram")}, in {Wording.Count(forest.Diagrams.Sum(diagram => diagram.Levels.Length + 1), "step")}",
            _ => "a mask-and-compare for each cube",
        };
        return $"Strategy: {OptionNames.Of(plan.Strategy)}. A point takes {method}{(plan.Bytes > 0 ? ", with " + Wording.Count(plan.Bytes, "byte") + " of read-only data" : "")}.";
    }

    private static void WriteBitMask(CodeWriter writer, PackedSignature signature, BitMaskPlan plan)
    {
        writer.Line(ClassShell.Inline);
        using (writer.Open(signature.Header))
        {
            writer.Line($"// The constant is the whole table, {Wording.Count(plan.BitsPerEntry, "bit")} for each index.");
            writer.Line($"int index = {signature.Index(plan.Fields)};");
            string shift = plan.BitsPerEntry == 1 ? "index" : $"({Syntax.Number(plan.BitsPerEntry)} * index)";
            signature.WriteResult(writer, _ => $"({Syntax.Hex(plan.Table)} >> {shift}) & {Syntax.Hex(ulong.MaxValue >> (64 - plan.BitsPerEntry))}");
        }
    }

    private static void WriteCubeList(CodeWriter writer, PackedSignature signature, PackedCube[] cubes, MinimalTable table)
    {
        using (writer.Open(signature.Header))
        {
            writer.Line("ulong found = 0;");
            for (int i = 0; i < cubes.Length; i++)
            {
                (ulong mask, ulong value, ulong outputs) = (cubes[i].Mask[0], cubes[i].Value[0], cubes[i].Outputs[0]);
                string term = mask == 0 ? Syntax.Hex(outputs) : $"((inputs & {Syntax.Hex(mask)}) == {Syntax.Hex(value)} ? 1UL : 0UL) * {Syntax.Hex(outputs)}";
                writer.Line($"found |= {term}; // {PlaWriter.Row(table.Cover, i)}");
            }

            signature.WriteResult(writer, _ => "found");
        }
    }
}
