namespace Latte.Exact.Verification.Controllers;

/// <summary>Proves that a domain test accepts the regions, and nothing more than narrow gaps between them.</summary>
internal sealed class DomainCheck(Survey survey, CancellationToken cancellation)
{
    /// <summary>In units of the claim's gap, how far the search for holes steps across a facet.</summary>
    private const int Stride = 8;

    private readonly double[][] _domain = [.. (survey.Claim.Domain ?? []).Select(facet => survey.Chart.Row(facet))];
    private readonly double _step = Stride * survey.Claim.Gap;

    /// <summary>For a convex domain: a region lies inside it, and no hole borders on the region.</summary>
    public void Around(int region, Shape shape, Polytope polytope)
    {
        foreach (double[] facet in _domain.Where(facet => shape.Ceiling(facet) > 0))
        {
            if (polytope.CenterWith(Polytope.Moved(facet, 0, -1)) is double[] cutOff)
                throw survey.WronglyOutside(region, cutOff);
        }

        foreach (double[] facet in shape.Facets.Where(facet => shape.Ceiling(facet) > 0))
        {
            polytope.Depth = survey.Chart.IsProjective ? 1 : 0;
            polytope.Push(Polytope.Moved(facet, _step), isPlane: true);

            // A copy of the facet, such as an input's bound, would hide all that lies beyond it.
            foreach (double[] side in shape.Facets.Where(side => side.Zip(facet, (a, b) => Math.Abs(a - b)).Sum() > 4 * _step))
                polytope.Push(side);

            // A neighbour's other facets cut the plane askew. Granting it a margin saves following each such rim to its corners.
            if (polytope.FindOutside(point => RegionAt(point) ?? Beyond(point), 2 * _step, _step / 2) is double[] hole)
                throw survey.WronglyInside(region, hole);
        }
    }

    /// <summary>For a domain that is a list of regions: one of those lies within the source's.</summary>
    public void Within(Choice choice)
    {
        if (survey.TwinOf(choice) is not null)
            return;

        using var polytope = new Polytope(survey.Chart, cancellation);
        Array.ForEach(choice.Facets, facet => polytope.Push(survey.Chart.Row(facet)));
        if (polytope.FindOutside(RegionAt, _step) is double[] stray)
            throw survey.WronglyInside(0, stray);
    }

    private double[][]? RegionAt(double[] point) =>
        (Array.Find(survey.Shapes, shape => shape?.Holds(point, 0) == true) ?? Array.Find(survey.Shapes, shape => shape?.Holds(point, _step / 2) == true))?.Facets;

    /// <summary>What lies outside the domain is no hole, and is set aside as if it were a region.</summary>
    private double[][]? Beyond(double[] point) =>
        _domain.MaxBy(facet => Formula.Value(facet, point)) is double[] facet && Formula.Value(facet, point) > 0 ? [Polytope.Moved(Polytope.Moved(facet, 0, -1), -2 * _step)] : null;
}
