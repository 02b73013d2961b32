namespace Latte.Covering;

/// <summary>How hard <see cref="SetCover"/> searches.</summary>
/// <param name="Patience">It gives up after this many steps per row without a better cover.</param>
/// <param name="MostWork">And it stops once it has spent this much.</param>
internal readonly record struct SearchEffort(int Patience, long MostWork);

/// <summary>Finds a cheap, irredundant set cover. Both minimizers end in this problem.</summary>
internal static class SetCover
{
    /// <param name="rows">For each row the columns that cover it, rising and not empty.</param>
    /// <param name="costs">For each column its positive cost.</param>
    /// <param name="effort">How long to search.</param>
    /// <param name="work">The meter to charge.</param>
    /// <param name="incumbent">The search starts from this many leading columns, which form a good cover.</param>
    /// <returns>The chosen columns, rising.</returns>
    public static int[] Solve(int[][] rows, int[] costs, SearchEffort effort, WorkMeter work, int incumbent = 0)
    {
        var chosen = new List<int>();
        var table = new CoveringTable(rows, costs, [.. Enumerable.Range(0, costs.Length)]);
        CoveringTable core = TableReduction.Reduce(table, chosen, work);
        foreach (CoveringTable block in core.Blocks())
        {
            long share = (long)(effort.MostWork * ((double)block.Entries / core.Entries));
            int leading = Array.BinarySearch(block.Labels, incumbent);
            foreach (int column in new RowWeightingSearch(block, work).Run(effort with { MostWork = share }, Enumerable.Range(0, leading < 0 ? ~leading : leading)))
                chosen.Add(block.Labels[column]);
        }

        chosen.Sort();
        return [.. chosen];
    }
}
