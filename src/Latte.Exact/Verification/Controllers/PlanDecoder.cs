using Latte.Controllers;
using Latte.Geometry;
using Latte.Planning.Controllers;
using Latte.Trees;

namespace Latte.Exact.Verification.Controllers;

/// <summary>Reads a plan's routines and tables as generated code does, to see what they compute.</summary>
internal sealed class PlanDecoder(Controller controller)
{
    public static Claim Decode(Controller controller, ControllerPlan plan)
    {
        var decoder = new PlanDecoder(controller);
        return plan switch
        {
            FlatPlan flat => decoder.Continuous(flat.Form, new Outcome([new Choice([], decoder.Clamped(flat.Form, flat.Routines.Select(Run)))])),
            LatticeTreePlan tree => decoder.Continuous(tree.Form, decoder.Lattices(tree)),
            RegionTreePlan regions => decoder.Regions(regions),
            _ => throw new ArgumentOutOfRangeException(nameof(plan)),
        };
    }

    private static Formula Run(Routine routine)
    {
        var values = new List<Formula>();
        foreach (Step step in routine.Steps)
        {
            values.Add(step switch
            {
                LawStep law => Formula.Of(law.Function),
                ShiftStep shift when values[shift.Source].Law is [.. var gains, double constant] => Formula.Of([.. gains.Select(gain => shift.Sign * gain), (shift.Sign * constant) + shift.Offset]),
                ExtremumStep extremum => Formula.Extremum(extremum.IsMax, extremum.Operands.Select(operand => values[operand])),
                CallStep call => Run(call.Callee),
                _ => throw new ArgumentOutOfRangeException(nameof(routine)),
            });
        }

        return values[^1];
    }

    /// <param name="layout">The tree.</param>
    /// <param name="read">Makes an outcome of the entries from a leaf's start on.</param>
    private static Decision Walk(TreeLayout layout, Func<IEnumerable<ulong>, Outcome> read)
    {
        ulong[] entries = [.. layout.Leaves.SelectMany(leaf => leaf)];
        return InCrown(layout.Crown);

        Decision InCrown(TreeNode<int> node) => node is Split<int> split ? new Fork(split.Plane, InCrown(split.Below), InCrown(split.Above)) : InTables(((Leaf<int>)node).Content);

        Decision InTables(int node)
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            return node < layout.Planes.Length
                ? new Fork(layout.Planes[node], InTables(layout.Children[(2 * node) + 1]), InTables(layout.Children[2 * node]))
                : read(entries.Skip(node - layout.Planes.Length));
        }
    }

    private Claim ClaimOf(ControllerForm form, Decision root) => new(controller.Frame, [.. form.Outputs.Select(output => output.ErrorBound)], root) { Gap = controller.Gap };

    private Claim Continuous(ContinuousForm form, Decision root) =>
        ClaimOf(form, root) with { Domain = [.. form.Domain.Facets.Select(facet => (double[])[.. facet.Function[..^1], facet.Function[^1] - facet.Slack])] };

    private Decision Lattices(LatticeTreePlan plan)
    {
        Formula[] laws = Array.ConvertAll(plan.Laws, Formula.Of);
        return Walk(plan.Layout, entries => new Outcome([new Choice([], Clamped(plan.Form, Read(entries).Take(plan.Form.Outputs.Length)))]));

        IEnumerable<Formula> Read(IEnumerable<ulong> literals)
        {
            (List<Formula> terms, List<Formula> term) = ([], []);
            foreach (ulong literal in literals)
            {
                term.Add(laws[literal >> 2]);
                if ((literal & LatticeTreePlan.TermGoesOn) == 0)
                    (terms, term) = ([.. terms, Formula.Extremum(isMax: false, term)], []);
                if ((literal & LatticeTreePlan.EndsLattice) == 0)
                    continue;
                yield return Formula.Extremum(isMax: true, terms);
                (terms, term) = ([], []);
            }
        }
    }

    private Claim Regions(RegionTreePlan plan)
    {
        double[][] facets = [.. plan.Facets.Select(entry => Array.ConvertAll(plan.Functions[entry >> 1], value => (entry & 1) == 0 ? value : -value))];
        Choice[] choices = [.. plan.Laws.Chunk(plan.Form.Outputs.Length).Select((rows, i) =>
            new Choice(facets[plan.FacetStarts[i]..plan.FacetStarts[i + 1]], Clamped(plan.Form, rows.Select(row => Formula.Of(plan.Functions[row])))))];
        Decision root = Walk(plan.Layout, entries =>
            new Outcome([.. entries.Take(entries.TakeWhile(entry => (entry & 1) == 0).Count() + 1).Select(entry => choices[entry >> 1])]));
        return ClaimOf(plan.Form, root) with { Regions = choices, Gap = plan.Form.Slack };
    }

    private Formula[] Clamped(ControllerForm form, IEnumerable<Formula> outputs) => [.. outputs.Select((value, output) =>
    {
        Interval range = form.Outputs[output].Range;
        return Limit(Limit(value, range.Low, isMax: true), range.High, isMax: false);
    })];

    private Formula Limit(Formula value, double limit, bool isMax) =>
        double.IsFinite(limit) ? Formula.Extremum(isMax, value, Formula.Of([.. new double[controller.Extents.Length], limit])) : value;
}
