namespace Latte.Exact.Verification.Controllers;

/// <summary>
/// Looks in a polytope for points at which a formula passes a law by more than a bound, on one side. Going upwards, a
/// minimum does so where all its operands do, which adds rows, and a maximum where any does, which branches.
/// </summary>
/// <param name="polytope">Where to look.</param>
/// <param name="around">A shape that holds the polytope.</param>
/// <param name="rowOf">For a law of the formula, the row that is at most 0 where it passes.</param>
/// <param name="isUpwards">The side.</param>
/// <param name="judge">Takes a point that was found. It throws, or returns the facets of a shape in which such points do not count.</param>
internal sealed class ExcessSearch(Polytope polytope, Shape around, Func<double[], double[]> rowOf, bool isUpwards, Func<double[], double[][]> judge)
{
    private readonly Dictionary<Formula, double[]> _rows = [];
    private readonly Dictionary<Formula, bool> _canPass = [];
    private readonly Dictionary<Formula, double> _atFirstPoint = [];
    private List<double[]> _points = [];

    /// <param name="formula">The formula.</param>
    /// <param name="points">Points inside the polytope, at least one. It adds those that it finds.</param>
    public void Run(Formula formula, List<double[]> points)
    {
        _points = points;
        if (!CanPass(formula))
            return;
        int start = polytope.Depth;
        Explore(Require(formula, []));
        polytope.Depth = start;
    }

    private bool NeedsOnlyOne(Formula formula) => formula.IsMax == isUpwards;

    private double[] Row(Formula law) => _rows.TryGetValue(law, out double[]? row) ? row : _rows[law] = rowOf(law.Law!);

    /// <summary>Negative where a formula passes.</summary>
    private double Shortfall(Formula formula, double[] point, Dictionary<Formula, double> known)
    {
        if (known.TryGetValue(formula, out double value))
            return value;
        return known[formula] = formula.Law is not null ? Formula.Value(Row(formula), point)
            : NeedsOnlyOne(formula) ? formula.Operands.Min(operand => Shortfall(operand, point, known))
            : formula.Operands.Max(operand => Shortfall(operand, point, known));
    }

    /// <summary>
    /// False when the laws, taken one at a time, rule it out; the operand that falls shortest is the likeliest to. The
    /// answers hold for the whole polytope, so the first call settles every operand that a branch can come to.
    /// </summary>
    private bool CanPass(Formula formula)
    {
        if (_canPass.TryGetValue(formula, out bool can))
            return can;
        return _canPass[formula] = formula.Law is not null ? CanPass(Row(formula))
            : NeedsOnlyOne(formula) ? Array.FindAll(formula.Operands, CanPass).Length > 0
            : formula.Operands.OrderByDescending(operand => Shortfall(operand, _points[0], _atFirstPoint)).All(CanPass);
    }

    private bool CanPass(double[] row)
    {
        if (around.Floor(row) >= 0)
            return false;
        if (_points.Exists(point => Formula.Value(row, point) < 0))
            return true;
        if (polytope.CenterWith(row) is not double[] found)
            return false;
        _points.Add(found);
        return true;
    }

    /// <summary>Adds the rows that a formula needs, and returns the choices that are still to make.</summary>
    private List<Formula> Require(Formula formula, List<Formula> open)
    {
        if (formula.Law is not null)
            polytope.Push(Row(formula));
        else if (!NeedsOnlyOne(formula))
            Array.ForEach(formula.Operands, operand => Require(operand, open));
        else if (formula.Operands.Where(CanPass).Take(2).ToArray() is [Formula only])
            Require(only, open);
        else
            open.Add(formula);
        return open;
    }

    /// <summary>Branches only on a choice that fails at the centre, so most are never made. False when the polytope is empty.</summary>
    private bool Explore(List<Formula> open)
    {
        if (polytope.Center() is not double[] center)
            return false;

        var known = new Dictionary<Formula, double>();
        if (open.Where(choice => Shortfall(choice, center, known) >= 0).MinBy(choice => choice.Operands.Count(CanPass)) is not Formula failing)
        {
            polytope.Subtract(judge(center), 0, () => Explore(open));
            return true;
        }

        int start = polytope.Depth;
        foreach (Formula operand in failing.Operands.Where(CanPass))
        {
            int before = polytope.Depth;
            bool wasThere = Explore(Require(operand, open.FindAll(choice => choice != failing)));
            polytope.Depth = before;
            if (wasThere && operand.Law is not null)
                polytope.Push(Polytope.Moved(Row(operand), 0, -1));
        }

        polytope.Depth = start;
        return true;
    }
}
