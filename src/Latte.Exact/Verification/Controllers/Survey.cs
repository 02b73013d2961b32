using Latte.Model;

namespace Latte.Exact.Verification.Controllers;

/// <summary>A partition and a claim about it, with the regions measured.</summary>
internal sealed class Survey
{
    private readonly Dictionary<Choice, int?> _twins;

    public Survey(Partition source, Claim claim, WorkMeter work)
    {
        (Source, Claim, Chart, Shapes) = (source, claim, new Chart(claim.Box), new Shape?[source.Regions.Length]);
        InParallel.For(Shapes.Length, "Measuring the regions", work, region => Shapes[region] = Measure(region, work.Cancellation));

        Choice[] choices = claim.Regions ?? [];
        var twins = new int?[choices.Length];
        InParallel.For(choices.Length, "Matching the regions", work, i => twins[i] = FindTwin(choices[i], work.Cancellation));
        _twins = choices.Zip(twins).ToDictionary();
    }

    public Partition Source { get; }

    public Claim Claim { get; }

    public Chart Chart { get; }

    /// <summary>For each region; null for one without volume.</summary>
    public Shape?[] Shapes { get; }

    /// <summary>The first region that is the same polyhedron as a choice. Knowing it spares comparing the two in every leaf.</summary>
    public int? TwinOf(Choice choice) => _twins.GetValueOrDefault(choice);

    /// <summary>The point has all its digits, so that evaluating it shows the same.</summary>
    public ProblemException Counterexample(int region, double[] point, string finding) => new(
        ProblemKind.Counterexample,
        Source.Regions[region].Position,
        $"At {string.Join(", ", Source.Inputs.Zip(Chart.ToInputs(point), (input, value) => $"{Wording.Printable(input.Name)} = {Numbers.Exact(value)}"))}, {finding}.");

    public ProblemException WronglyOutside(int region, double[] point) => Counterexample(region, point, Invariant($"the domain test is false, but region {region + 1} holds the point"));

    public ProblemException WronglyInside(int region, double[] point) => Counterexample(region, point, "the domain test is true, but no region holds the point");

    /// <summary>A twin has all the choice's facets, and its others cut nothing off.</summary>
    private int? FindTwin(Choice choice, CancellationToken cancellation)
    {
        double[][] rows = [.. choice.Facets.Select(facet => Chart.Row(facet))];
        using var polytope = new Polytope(Chart, cancellation);
        Array.ForEach(rows, row => polytope.Push(row));
        int twin = Array.FindIndex(Shapes, shape => shape is not null && rows.All(row => IsAmong(shape.Facets, row))
            && shape.Facets.All(facet => IsAmong(rows, facet) || polytope.CenterWith(Polytope.Moved(facet, 0, -1)) is null));
        return twin < 0 ? null : twin;

        static bool IsAmong(double[][] rows, double[] row) => Array.Exists(rows, other => other.AsSpan().SequenceEqual(row));
    }

    /// <summary>The box is part of the claim, so a region must not be taken to end where the box does.</summary>
    private Shape? Measure(int region, CancellationToken cancellation)
    {
        double[][] facets = Shape.FacetsOf(Source.Regions[region], Source);
        Shape? shape = Shape.Measure(facets, Chart, cancellation);
        bool escapes = !Chart.IsProjective && (shape is null
            ? Shape.Measure(facets, Chart.Projective, cancellation) is Shape far && Chart.Growth(Chart.Projective.ToInputs(far.Center)) > 1
            : shape.Corners.Any(corner => corner.Any(value => Math.Abs(value) > 1 - Polytope.Resolution)));
        return !escapes ? shape : throw new ProblemException(
            ProblemKind.Unproven, Source.Regions[region].Position, $"Region {region + 1} reaches outside the box in which the result was proven. Give the inputs a 'min' and a 'max'.");
    }
}
