using Google.OrTools.Sat;

namespace Latte.Exact.Covering;

/// <summary>A covering table as a problem for CP-SAT.</summary>
internal static class CoverModel
{
    /// <summary>What a unit of CP-SAT's deterministic time is charged.</summary>
    private const double StepsPerSolverUnit = 2.5 * Budget.StepsPerUnit;

    /// <summary>Loading a model is not part of that time.</summary>
    private const long StepsPerModel = 1_000_000;
    private const long StepsPerEntry = 1_000;

    /// <summary>On more entries presolve can take minutes, and counts little of that.</summary>
    private const long MostEntriesToPresolve = 30_000;

    /// <param name="rows">For each row the columns that cover it.</param>
    /// <param name="costs">For each column its cost.</param>
    /// <param name="incumbent">A cover, which is returned unless there is a cheaper one.</param>
    /// <param name="keepCount">True to allow only covers with as many columns.</param>
    /// <param name="budget">The budget to charge.</param>
    /// <param name="stopAt">The reading of its meter at which to stop.</param>
    public static CoverSolution Solve(int[][] rows, int[] costs, int[] incumbent, bool keepCount, Budget budget, long stopAt)
    {
        long entries = rows.Sum(row => (long)row.Length);
        long loading = StepsPerModel + (StepsPerEntry * entries);
        long steps = stopAt - budget.Work.Spent - loading;
        if (steps <= 0)
            return new CoverSolution(incumbent, 0);

        var model = new CpModel();
        BoolVar[] takes = [.. costs.Select(_ => model.NewBoolVar(""))];
        foreach (int[] row in rows)
            model.AddBoolOr(row.Select(column => takes[column]));
        if (keepCount)
            model.Add(LinearExpr.Sum(takes) == incumbent.Length);
        model.Minimize(LinearExpr.WeightedSum(takes, costs));
        HashSet<int> hinted = [.. incumbent];
        for (int column = 0; column < takes.Length; column++)
            model.AddHint(takes[column], hinted.Contains(column));

        // Only at this level do the rows go into the LP, and without it there is hardly any bound.
        string parameters = Invariant($"linearization_level:2 add_lp_constraints_lazily:false max_deterministic_time:{steps / StepsPerSolverUnit:F6}");
        if (entries > MostEntriesToPresolve)
            parameters += " cp_model_presolve:false symmetry_level:0 cp_model_probing_level:0";
        CpSolverResponse response = budget.Unmetered(steps, () => CpSat.Solve(model, parameters, budget.Work.Cancellation));
        budget.Work.Spend(loading + (long)(response.DeterministicTime * StepsPerSolverUnit));
        if (response.Status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return new CoverSolution(incumbent, 0);

        int[] found = [.. Enumerable.Range(0, takes.Length).Where(column => response.Solution[takes[column].Index] != 0)];
        return new CoverSolution(
            found.Sum(column => (long)costs[column]) < incumbent.Sum(column => (long)costs[column]) ? found : incumbent, (long)Math.Ceiling(response.BestObjectiveBound - 1e-6));
    }
}
