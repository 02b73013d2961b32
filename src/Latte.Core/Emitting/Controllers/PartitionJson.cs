using Latte.Model;

namespace Latte.Emitting.Controllers;

/// <summary>Writes a partition as a <c>.pwa.json</c> file, a region to a line.</summary>
internal static class PartitionJson
{
    public static void Write(Partition partition, TextWriter writer)
    {
        writer.Write($"{{\n  \"inputs\": {JsonText.List(partition.Inputs.Select(input => Column(input.Name, Bound("min", input.Min) + Bound("max", input.Max))))},\n");
        writer.Write($"  \"outputs\": {JsonText.List(partition.OutputNames.Select(name => Column(name, "")))},\n  \"regions\": [");
        string separator = "";
        foreach (Region region in partition.Regions)
        {
            writer.Write($"{separator}\n    {{{Rows("A", "b", region.Facets, -1)}, {Rows("F", "g", region.Laws, 1)}}}");
            separator = ",";
        }

        writer.Write("\n  ]\n}\n");
    }

    private static string Column(string name, string bounds) => $"{{\"name\": {JsonText.Quote(name)}{bounds}}}";

    private static string Bound(string field, double value) => Numbers.IsFinite(value) ? $", \"{field}\": {Numbers.Exact(value)}" : "";

    private static string Rows(string matrix, string vector, double[][] functions, double sign) =>
        $"\"{matrix}\": {JsonText.List(functions.Select(row => JsonText.List(row.Take(row.Length - 1))))}, \"{vector}\": {JsonText.List(functions.Select(row => sign * row[^1]))}";
}
