using Latte.Model;

namespace Latte.Exact.Verification.Controllers;

/// <summary>Follows one region down a claim's tree, and proves that what it meets there keeps within the bounds of its laws.</summary>
internal sealed class RegionCheck(Survey survey, int index, Shape shape, Polytope polytope)
{
    private readonly Claim _claim = survey.Claim;
    private readonly Chart _chart = survey.Chart;
    private readonly Region _region = survey.Source.Regions[index];

    /// <summary>For each output, the largest deviation at the points that were evaluated.</summary>
    public double[] Deviations { get; } = new double[survey.Claim.ErrorBounds.Length];

    public void Run()
    {
        // Deviations tend to be largest at corners. These are moved just inside, to leave no doubt about the region.
        List<double[]> points = [shape.Center, .. shape.Corners.Select(corner => corner.Select((value, i) => value + (1e-4 * (shape.Center[i] - value))).ToArray())];
        points.FindAll(point => EarlierRegionAt(point) is null).ForEach(point => Evaluate(point, share: 1));
        foreach (Choice twin in (_claim.Regions ?? []).Where(choice => survey.TwinOf(choice) == index))
            Compare(twin.Outputs, points, EarlierRegionAt);
        Descend(_claim.Root, points);
    }

    /// <summary>Whether every leaf below tries this region's twin, after none but those of earlier regions. The twin has been compared.</summary>
    private bool LeadsToTwin(Decision decision) => decision is Fork fork
        ? LeadsToTwin(fork.Below) && LeadsToTwin(fork.Above)
        : ((Outcome)decision).Choices.Select(survey.TwinOf).FirstOrDefault(twin => !(twin < index)) == index;

    private void Descend(Decision decision, List<double[]> points)
    {
        if (LeadsToTwin(decision))
            return;
        if (decision is not Fork fork)
        {
            Choose(((Outcome)decision).Choices, points);
            return;
        }

        foreach ((double sign, Decision next) in new[] { (1.0, fork.Below), (-1.0, fork.Above) })
            Within([_chart.Row(fork.Plane, sign)], points, inside => Descend(next, inside));
    }

    /// <summary>Narrows the polytope by some rows, and goes on with points inside it if anything is left.</summary>
    private void Within(double[][] rows, List<double[]> points, Action<List<double[]>> next)
    {
        if (rows.Any(row => shape.Floor(row) >= 0))
            return;

        int start = polytope.Depth;
        foreach (double[] row in rows.Where(row => shape.Ceiling(row) > 0))
            polytope.Push(row);
        List<double[]> inside = points.FindAll(point => rows.All(row => Formula.Value(row, point) < -Polytope.Resolution));
        if (inside.Count == 0 && polytope.Center() is double[] center)
            inside.Add(center);
        if (inside.Count > 0)
            next(inside);
        polytope.Depth = start;
    }

    private void Choose(Choice[] choices, List<double[]> points)
    {
        var tried = new List<double[][]>();
        Array.ForEach(choices, Try);
        if (_claim.Regions is null || polytope.FindOutside(Elsewhere, 0) is null)
            return;
        Array.ForEach(_claim.Regions, Try);
        if (polytope.FindOutside(Elsewhere, 0) is double[] missed)
            throw survey.WronglyOutside(index, missed);

        void Try(Choice choice)
        {
            double[][] rows = [.. choice.Facets.Select(facet => _chart.Row(facet))];
            if (!(survey.TwinOf(choice) <= index))
                Within(rows, points, inside => Compare(choice.Outputs, inside, Elsewhere));
            tried.Add(rows);
        }

        double[][]? Elsewhere(double[] point) => tried.Find(rows => rows.All(row => Formula.Value(row, point) <= 0)) ?? EarlierRegionAt(point);
    }

    /// <summary>Where the first region wins, this one has no say over the points of those before it.</summary>
    private double[][]? EarlierRegionAt(double[] point) => _claim.Regions is null ? null : survey.Shapes.Take(index).FirstOrDefault(other => other?.Holds(point, 0) == true)?.Facets;

    private void Compare(Formula[] outputs, List<double[]> points, Func<double[], double[][]?> elsewhere)
    {
        for (int output = 0; output < outputs.Length; output++)
        {
            (double[] own, double bound) = (_region.Laws[output], _claim.ErrorBounds[output]);
            foreach (double sign in (ReadOnlySpan<double>)[1, -1])
                new ExcessSearch(polytope, shape, law => _chart.Row([.. own.Zip(law, (a, b) => a - b)], sign, bound), sign > 0, Judge).Run(outputs[output], points);
        }

        double[][] Judge(double[] point)
        {
            if (elsewhere(point) is double[][] facets)
                return facets;

            // The LP has the point past the bound, so evaluation only needs to agree up to rounding.
            Evaluate(point, share: 0.99);
            throw new ProblemException(
                ProblemKind.Unproven, _region.Position, $"In region {index + 1} the linear programs find a deviation that evaluation does not confirm. Bound the inputs more tightly, or move their origin nearer.");
        }
    }

    /// <summary>Throws when an output is off by more than a share of its bound.</summary>
    private void Evaluate(double[] point, double share)
    {
        double[] inputs = _chart.ToInputs(point);
        Formula[] formulas = _claim.At(inputs) ?? [];
        double growth = _chart.Growth(inputs);
        for (int output = 0; output < formulas.Length; output++)
        {
            (double actual, double expected) = (formulas[output].At(inputs, []), Formula.Value(_region.Laws[output], inputs));
            double deviation = Math.Abs(actual - expected);
            Deviations[output] = Math.Max(Deviations[output], deviation / growth);
            if (deviation <= share * growth * _claim.ErrorBounds[output])
                continue;
            throw survey.Counterexample(index, point, Invariant(
                $"the result gives {Wording.Quote(survey.Source.OutputNames[output])} as {Numbers.Rounded(actual, 12)}, but region {index + 1} gives {Numbers.Rounded(expected, 12)}. ")
                + $"The deviation is {Numbers.Rounded(deviation, 3)}, and the bound is {Numbers.Rounded(growth * _claim.ErrorBounds[output], 3)}");
        }
    }
}
