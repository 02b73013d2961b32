using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;

namespace Latte.Planning.Controllers;

/// <summary>Turns lattice terms into one routine, doing each piece of work once.</summary>
internal sealed class RoutineBuilder(LatticeForm form, double errorBound, Frame frame)
{
    /// <summary>Two laws share their gains when that changes neither by more than this share of the error bound.</summary>
    private const double SameGains = 1e-4;

    /// <summary>A node is a law's index, or the count of laws plus an index into this list.</summary>
    private readonly List<(bool IsMax, List<int> Operands)> _extrema = [];
    private readonly List<Step> _steps = [];
    private readonly Dictionary<int, int> _stepOfNode = [];

    /// <param name="terms">The terms, none of them empty.</param>
    /// <param name="isMax">Whether the terms are joined by max, and their literals by min.</param>
    /// <param name="factor">Whether to pull common literals out of terms, by the distributive law.</param>
    public Routine Build(int[][] terms, bool isMax, bool factor)
    {
        int root = factor ? Factor(terms, isMax) : Extremum(isMax, terms.Select(term => Extremum(!isMax, term)));
        SharePairs(root, isMax: true);
        SharePairs(root, isMax: false);
        foreach (int law in terms.SelectMany(term => term).Distinct().OrderBy(law => law))
        {
            _stepOfNode[law] = _steps.Count;
            _steps.Add(PlanLaw(law));
        }

        Schedule(root);
        return new Routine([.. _steps]);
    }

    /// <summary>max(min(a, x), min(a, y), z) = max(min(a, max(x, y)), z), with the most common literal as a.</summary>
    private int Factor(int[][] terms, bool isMax)
    {
        var operands = new List<int>();
        while (terms.Length > 0)
        {
            int common = terms.SelectMany(term => term).GroupBy(law => law).OrderByDescending(uses => uses.Count()).ThenBy(uses => uses.Key).First().Key;
            int[][] rests = [.. terms.Where(term => term.Contains(common)).Select(term => Array.FindAll(term, law => law != common))];
            operands.Add(rests.Any(rest => rest.Length == 0) ? common : Extremum(!isMax, [common, Factor(rests, isMax)]));
            terms = [.. terms.Where(term => !term.Contains(common))];
        }

        return Extremum(isMax, operands);
    }

    private int Extremum(bool isMax, IEnumerable<int> nodes)
    {
        List<int> operands = [.. nodes.SelectMany(node => Operands(node, isMax) ?? [node]).Distinct().OrderBy(node => node)];
        if (operands.Count == 1)
            return operands[0];
        int known = _extrema.FindIndex(other => other.IsMax == isMax && other.Operands.SequenceEqual(operands));
        return known >= 0 ? form.Laws.Length + known : NewExtremum(isMax, operands);
    }

    private int NewExtremum(bool isMax, List<int> operands)
    {
        _extrema.Add((isMax, operands));
        return form.Laws.Length + _extrema.Count - 1;
    }

    private List<int>? Operands(int node, bool isMax) =>
        node >= form.Laws.Length && _extrema[node - form.Laws.Length] is var (kind, operands) && kind == isMax ? operands : null;

    private void SharePairs(int root, bool isMax)
    {
        var reached = new SortedSet<int>();
        Reach(root);
        SharedPairs.Extract([.. reached.Select(node => Operands(node, isMax)).OfType<List<int>>()], (a, b) => NewExtremum(isMax, [a, b]));

        void Reach(int node)
        {
            if (node >= form.Laws.Length && reached.Add(node))
                _extrema[node - form.Laws.Length].Operands.ForEach(Reach);
        }
    }

    private int Schedule(int node)
    {
        if (_stepOfNode.TryGetValue(node, out int step))
            return step;

        (bool isMax, List<int> operands) = _extrema[node - form.Laws.Length];
        int[] steps = [.. operands.Select(Schedule).Distinct().OrderBy(operand => operand)];
        if (steps.Length == 1)
            return _stepOfNode[node] = steps[0];
        _steps.Add(new ExtremumStep(isMax, steps));
        return _stepOfNode[node] = _steps.Count - 1;
    }

    /// <summary>In a symmetric problem half the laws mirror the other half, and take one operation each.</summary>
    private Step PlanLaw(int law)
    {
        double[] function = form.Laws[law];
        double slack = SameGains * errorBound;
        bool worthSharing = function.Take(function.Length - 1).Count(gain => gain != 0) > 1;
        for (int source = 0; worthSharing && source < _steps.Count; source++)
        {
            foreach (double sign in (ReadOnlySpan<double>)[-1, 1])
            {
                if (_steps[source] is not LawStep earlier)
                    break;
                double[] rest = Affine.Difference(function, Affine.Scaled(earlier.Function, sign));
                if (frame.Centers.Select((_, i) => Math.Abs(rest[i]) * frame.Reach(i)).Sum() <= slack)
                    return new ShiftStep(law, source, sign, Numbers.Tidy(rest[^1], slack / 100));
            }
        }

        return new LawStep(law, function);
    }
}
