using Latte.Model;

namespace Latte.Exact.Verification.Controllers;

/// <summary>A polyhedron that has volume, measured in a <see cref="Chart"/>.</summary>
internal sealed class Shape
{
    private readonly double[] _low;
    private readonly double[] _high;

    private Shape(double[][] facets, double[] center, double[][] corners)
    {
        (Facets, Center, Corners) = (facets, center, corners);
        _low = [.. center.Select((_, axis) => corners.Min(corner => corner[axis]) - Polytope.Resolution)];
        _high = [.. center.Select((_, axis) => corners.Max(corner => corner[axis]) + Polytope.Resolution)];
    }

    public double[][] Facets { get; }

    public double[] Center { get; }

    /// <summary>Its extreme points along each axis.</summary>
    public double[][] Corners { get; }

    /// <summary>A region's rows and the inputs' bounds. The format counts a row far below the largest as noise.</summary>
    public static double[][] FacetsOf(Region region, Partition partition)
    {
        double largest = region.Facets.Select(Length).Append(0).Max();
        IEnumerable<double[]> bounds = partition.Inputs.SelectMany((input, i) => new[] { Bound(i, -1, input.Min), Bound(i, 1, input.Max) });
        return [.. region.Facets.Where(facet => Length(facet) + Math.Abs(facet[^1]) > 1e-14 * largest), .. bounds.Where(bound => double.IsFinite(bound[^1]))];

        static double Length(double[] facet) => Math.Sqrt(facet.SkipLast(1).Sum(gain => gain * gain));

        double[] Bound(int input, double sign, double limit) => [.. partition.Inputs.Select((_, i) => i == input ? sign : 0), -sign * limit];
    }

    /// <summary>Null for a polyhedron without volume in the chart's box.</summary>
    public static Shape? Measure(double[][] facets, Chart chart, CancellationToken cancellation)
    {
        using var polytope = new Polytope(chart, cancellation);
        double[][] rows = [.. facets.Select(facet => chart.Row(facet))];
        Array.ForEach(rows, row => polytope.Push(row));
        return polytope.Center() is double[] center ? new Shape(rows, center, [.. center.SelectMany((_, axis) => new[] { polytope.Extreme(axis, -1), polytope.Extreme(axis, 1) })]) : null;
    }

    /// <summary>No point of the shape gives a row a lower value.</summary>
    public double Floor(double[] row)
    {
        double sum = row[^1];
        for (int i = 0; i < _low.Length; i++)
            sum += row[i] * (row[i] > 0 ? _low[i] : _high[i]);
        return sum;
    }

    /// <summary>Nor a higher one.</summary>
    public double Ceiling(double[] row) => -Floor(Polytope.Moved(row, 0, -1));

    /// <summary>Whether a point lies at most some distance beyond each facet.</summary>
    public bool Holds(double[] point, double distance)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (point[i] < _low[i] - (16 * distance) || point[i] > _high[i] + (16 * distance))
                return false;
        }

        return Array.TrueForAll(Facets, facet => Formula.Value(facet, point) <= distance);
    }

    public Polytope Open(Chart chart, CancellationToken cancellation)
    {
        var polytope = new Polytope(chart, cancellation);
        Array.ForEach(Facets, facet => polytope.Push(facet));
        return polytope;
    }
}
