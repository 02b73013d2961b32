using Latte.Controllers;
using Latte.Model;

namespace Latte.Planning.Controllers;

/// <summary>A tree whose leaves list regions. An entry is twice the region's index, plus 1 for the last of a leaf.</summary>
/// <param name="Form">The regions.</param>
/// <param name="Layout">The tree.</param>
/// <param name="Functions">The distinct facets and laws. Two regions that meet share the row of their facet.</param>
/// <param name="Facets">For each facet of each region, twice its row, plus 1 where it is that function's negative.</param>
/// <param name="FacetStarts">For each region, where its facets start, and then their count.</param>
/// <param name="Laws">For each region and output, its row.</param>
/// <param name="Operations">The most that a point takes.</param>
/// <param name="Bytes">The size of all that.</param>
internal sealed record RegionTreePlan(RegionTree Form, TreeLayout Layout, double[][] Functions, int[] Facets, int[] FacetStarts, int[] Laws, long Operations, long Bytes)
    : ControllerPlan(Operations, Bytes)
{
    /// <summary>The compiler takes gigabytes of memory for this much.</summary>
    private const long MostBytes = 12 << 20;

    public int RowBytes => TreeLayout.BytesFor(2L * Functions.Length);

    public int StartBytes => TreeLayout.BytesFor(Facets.Length);

    public static RegionTreePlan For(RegionTree form, int inputCount)
    {
        TreeLayout layout = TreeLayout.Of(form.Root, leaf => [.. leaf.Select((region, i) => ((ulong)region << 1) | (i == leaf.Length - 1 ? 1UL : 0))]);
        var starts = new int[form.Regions.Length + 1];
        for (int region = 0; region < form.Regions.Length; region++)
            starts[region + 1] = starts[region] + form.Regions[region].Facets.Length;
        var functions = new Numbering<double>();
        int[] facets = [.. form.Regions.SelectMany(region => region.Facets).Select(facet =>
            Array.Find(facet, gain => gain != 0) > 0 ? 2 * functions.NumberOf(facet) : (2 * functions.NumberOf(Affine.Scaled(facet, -1))) + 1)];
        int[] laws = [.. form.Regions.SelectMany(region => region.Laws).Select(functions.NumberOf)];

        // A point in a crack goes through its leaf and then through every region.
        long operations = form.Root.WorstCost(inputCount + 1, leaf => leaf.Sum(region => form.Regions[region].Facets.Length) * (inputCount + 2))
            + (facets.Length * (inputCount + 2L)) + (form.Outputs.Length * (inputCount + ClampOperations));
        var plan = new RegionTreePlan(form, layout, [.. functions.Items], facets, starts, laws, operations, 0);
        long bytes = layout.Bytes + (sizeof(double) * (inputCount + 1L) * plan.Functions.Length) + ((long)plan.RowBytes * (facets.Length + laws.Length)) + (plan.StartBytes * starts.Length);
        return bytes <= MostBytes ? plan with { Bytes = bytes } : throw new ProblemException(
            ProblemKind.LimitExceeded,
            SourcePosition.Start,
            $"Without a lattice form the regions take {bytes >> 20} MB of tables, and the limit is {MostBytes >> 20} MB. Mend what any warnings name, bound the inputs more tightly, or shorten the horizon.");
    }
}
