using Latte.Covering;

namespace Latte.Exact.Covering;

/// <summary>Some columns that cover all rows, and a cost below which no cover lies.</summary>
internal sealed record CoverSolution(int[] Columns, long LowerBound);

/// <summary>Solves a covering table: reduction, then block by block local search, a quick bound and CP-SAT.</summary>
internal static class ExactCover
{
    /// <summary>Makes the number of columns outweigh their costs.</summary>
    private const int ColumnSurcharge = 4096;

    /// <summary>On more entries CP-SAT does not get past its first LP within any usual budget.</summary>
    private const long MostEntriesForSolver = 400_000;

    /// <summary>Nor does it close a gap wider than this many columns, so the local search gets its share.</summary>
    private const int WidestGap = 8;

    /// <summary>The cover of least cost.</summary>
    /// <param name="rows">For each row the columns that cover it, rising and not empty.</param>
    /// <param name="costs">For each column its positive cost.</param>
    /// <param name="incumbent">The columns to start from. If they are a cover, the result costs no more.</param>
    /// <param name="budget">The budget to charge.</param>
    /// <param name="stopAt">The reading of its meter at which to stop.</param>
    public static CoverSolution Cheapest(int[][] rows, int[] costs, IEnumerable<int> incumbent, Budget budget, long stopAt) => Solve(rows, costs, 0, incumbent, budget, stopAt);

    /// <summary>The same among covers with as few columns as the incumbent. The bound holds if none has fewer.</summary>
    public static CoverSolution BreakTie(int[][] rows, int[] costs, int[] incumbent, Budget budget, long stopAt) =>
        Solve(rows, Array.ConvertAll(costs, cost => cost + ColumnSurcharge), ColumnSurcharge, incumbent, budget, stopAt);

    private static CoverSolution Solve(int[][] rows, int[] costs, int surcharge, IEnumerable<int> incumbent, Budget budget, long stopAt)
    {
        var chosen = new List<int>();
        var replacedBy = new Dictionary<int, int>();
        CoveringTable core = TableReduction.Reduce(new CoveringTable(rows, costs, [.. Enumerable.Range(0, costs.Length)]), chosen, budget.Work, replacedBy);
        HashSet<int> start = [.. incumbent.Select(Survivor)];
        long lowerBound = chosen.Sum(column => (long)costs[column] - surcharge);

        // What the small blocks leave over goes to the large ones.
        CoveringTable[] blocks = [.. core.Blocks().OrderBy(block => block.Entries)];
        for (int i = 0; i < blocks.Length; i++)
        {
            CoveringTable block = blocks[i];
            int[] first = [.. Enumerable.Range(0, block.Labels.Length).Where(column => start.Contains(block.Labels[column]))];
            CoverSolution solution = SolveBlock(block, first, surcharge, budget, budget.After(1.0 / (blocks.Length - i), stopAt));
            chosen.AddRange(solution.Columns.Select(column => block.Labels[column]));
            lowerBound += solution.LowerBound;
        }

        return new CoverSolution([.. chosen.Order()], lowerBound);

        int Survivor(int column)
        {
            while (replacedBy.TryGetValue(column, out int better))
                column = better;
            return column;
        }
    }

    private static CoverSolution SolveBlock(CoveringTable block, int[] start, int surcharge, Budget budget, long stopAt)
    {
        WorkMeter work = budget.Work;
        int[] costs = Array.ConvertAll(block.Costs, cost => cost - surcharge);
        int[] best = Search(start, patience: 100, budget.After(0.25, stopAt));
        long bound = surcharge > 0 ? costs.Order().Take(best.Length).Sum(cost => (long)cost) : LagrangianBound.Of(block, Cost(best), work, budget.After(0.2, stopAt));
        if (bound < Cost(best) && block.Entries <= MostEntriesForSolver && (surcharge > 0 || (Cost(best) - bound) * best.Length <= WidestGap * Cost(best)))
        {
            CoverSolution solved = CoverModel.Solve(block.Rows, costs, best, keepCount: surcharge > 0, budget, budget.After(0.75, stopAt));
            (best, bound) = (solved.Columns, Math.Max(bound, solved.LowerBound));
        }

        if (bound < Cost(best))
            best = Search(best, patience: 20_000, stopAt);
        return new CoverSolution(best, Math.Min(bound, Cost(best)));

        long Cost(int[] columns) => columns.Sum(column => (long)costs[column]);

        int[] Search(int[] from, int patience, long until) => new RowWeightingSearch(block, work).Run(new SearchEffort(patience, until - work.Spent), from);
    }
}
