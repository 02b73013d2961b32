using Latte.Model;

namespace Latte.Geometry;

/// <summary>A region in a frame's coordinates, with what is known of its extent.</summary>
internal sealed class Cell
{
    private readonly double[] _low;
    private readonly double[] _high;

    /// <summary>Measures a region that has at least one point.</summary>
    public Cell(int region, double[][] sourceFacets, double[][] facets, double[] center, PolyhedronSolver solver)
    {
        Region = region;
        SourceFacets = sourceFacets;
        Facets = facets;
        Center = center;
        _low = new double[center.Length];
        _high = new double[center.Length];
        Extremes = new double[2 * center.Length][];
        for (int i = 0; i < center.Length; i++)
        {
            Extremes[2 * i] = Maximize(Affine.Axis(center.Length, i, -1), solver).Point;
            Extremes[(2 * i) + 1] = Maximize(Affine.Axis(center.Length, i, 1), solver).Point;
            (_low[i], _high[i]) = (Extremes[2 * i][i], Extremes[(2 * i) + 1][i]);
        }
    }

    /// <summary>Its place in the file's list, from 0.</summary>
    public int Region { get; }

    /// <summary>The facets in the file's units, in the order of <see cref="Facets"/>.</summary>
    public double[][] SourceFacets { get; }

    /// <summary>Affine functions that give the distance beyond each facet.</summary>
    public double[][] Facets { get; }

    public double[] Center { get; }

    /// <summary>The points that lie farthest along each axis, in each direction.</summary>
    public double[][] Extremes { get; }

    /// <summary>A quick upper bound on a function, from the bounding box.</summary>
    public double Ceiling(double[] function)
    {
        double ceiling = function[^1];
        for (int i = 0; i < _low.Length; i++)
            ceiling += function[i] * (function[i] > 0 ? _high[i] : _low[i]);
        return ceiling;
    }

    public Optimum Maximize(double[] function, PolyhedronSolver solver) =>
        solver.Maximize(Facets, function) ?? new Optimum(Center, Affine.At(function, Center));

    /// <summary>How far a point lies beyond the worst facet, or infinity when that is more than a limit.</summary>
    public double Excess(double[] point, double limit)
    {
        double excess = double.NegativeInfinity;
        foreach (double[] facet in Facets)
        {
            excess = Math.Max(excess, Affine.At(facet, point));
            if (excess > limit)
                return double.PositiveInfinity;
        }

        return excess;
    }
}
