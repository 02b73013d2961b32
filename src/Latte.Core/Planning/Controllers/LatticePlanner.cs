using Latte.Controllers;
using Latte.Geometry;
using Latte.Lattice;

namespace Latte.Planning.Controllers;

/// <summary>Plans the code for one lattice. The routine's result must still be clamped to the output's limits.</summary>
internal sealed class LatticePlanner(LatticeForm form, OutputBounds bounds, Frame frame, WorkMeter work)
{
    /// <summary>In a method with many more operations the JIT stops inlining, and later stops optimizing.</summary>
    private const int MostOperations = 400;

    public Routine Plan() => Plan(form.TermsBeforeClamp(bounds.Range), form.IsMaxOfMins);

    private Routine Plan(int[][] terms, bool isMax)
    {
        List<int[][]> groups = Group(terms);
        if (groups.Count > 1)
            return new Routine([.. groups.Select(group => new CallStep(Plan(group, isMax))), new ExtremumStep(isMax, [.. Enumerable.Range(0, groups.Count)])]);

        // One long term is the dual form with one literal in each term.
        if (terms is [{ Length: > 1 } only] && only.Length * (frame.Centers.Length + 1) > MostOperations)
            return Plan([.. only.Select(law => new[] { law })], !isMax);

        Routine flat = new RoutineBuilder(form, bounds.ErrorBound, frame).Build(terms, isMax, factor: false);
        Routine factored = new RoutineBuilder(form, bounds.ErrorBound, frame).Build(terms, isMax, factor: true);
        return factored.Operations < flat.Operations ? factored : flat;
    }

    /// <summary>Fills each group with the terms that bring it the fewest new laws, since each group computes its own.</summary>
    private List<int[][]> Group(int[][] terms)
    {
        var groups = new List<int[][]>();
        List<int[]> waiting = [.. terms];
        while (waiting.Count > 0)
        {
            var group = new List<int[]>();
            var present = new bool[form.Laws.Length];
            for (int operations = 0; waiting.Count > 0;)
            {
                work.Spend(waiting.Sum(term => 8L * term.Length));
                int[] added = [.. waiting.Select(term => term.Count(law => !present[law]))];
                int next = Array.IndexOf(added, added.Min());
                operations += waiting[next].Length + (added[next] * frame.Centers.Length);
                if (operations > MostOperations && group.Count > 0)
                    break;
                Array.ForEach(waiting[next], law => present[law] = true);
                group.Add(waiting[next]);
                waiting.RemoveAt(next);
            }

            groups.Add([.. group]);
        }

        return groups;
    }
}
