using Latte.Model;

namespace Latte.Geometry;

/// <summary>A cell or a convex part of one, in a frame's coordinates, with what is known of its extent.</summary>
/// <param name="cell">The cell's index.</param>
/// <param name="facets">Affine functions that give the distance beyond each facet.</param>
/// <param name="points">Some of its points, the more extreme the better.</param>
/// <param name="box">For each coordinate, values that include all that it takes.</param>
internal class Piece(int cell, double[][] facets, double[][] points, Interval[] box)
{
    public int Cell { get; } = cell;

    public double[][] Facets { get; } = facets;

    public double[][] Points { get; } = points;

    public Interval[] Box { get; } = box;

    /// <summary>True for a part that is no thicker than a crack.</summary>
    public bool IsSliver { get; init; }

    /// <summary>A point well inside.</summary>
    public double[] Center
    {
        get => field ??= Mean();
        init;
    }

    /// <summary>A quick upper bound on a function, from the bounding box.</summary>
    public double Ceiling(double[] function) => Bound(function, 1);

    public double Floor(double[] function) => Bound(function, -1);

    /// <summary>The values that a function takes at the known points.</summary>
    public Interval Seen(double[] function)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double[] point in Points)
        {
            double value = Affine.At(function, point);
            (low, high) = (Numbers.Smaller(low, value), Numbers.Larger(high, value));
        }

        return new Interval(low, high);
    }

    public Optimum Maximize(double[] function, PolyhedronSolver solver) =>
        solver.Maximize(Facets, function) ?? new Optimum(Points[0], Affine.At(function, Points[0]));

    /// <summary>The largest value of a function, or null when it stays below <paramref name="least"/>.</summary>
    public Optimum? Reach(double[] function, double least, PolyhedronSolver solver) =>
        Ceiling(function) < least ? null : solver.Maximize(Facets, function, least);

    /// <summary>How far a point lies beyond the worst facet, or infinity when that is more than a limit.</summary>
    public double Excess(double[] point, double limit)
    {
        double excess = double.NegativeInfinity;
        foreach (double[] facet in Facets)
        {
            double beyond = Affine.At(facet, point);
            if (beyond > limit)
                return double.PositiveInfinity;
            excess = beyond > excess ? beyond : excess;
        }

        return excess;
    }

    private double Bound(double[] function, double sign)
    {
        double bound = function[^1];
        for (int i = 0; i < Box.Length; i++)
            bound += function[i] * (sign * function[i] > 0 ? Box[i].High : Box[i].Low);
        return bound;
    }

    private double[] Mean()
    {
        var mean = new double[Box.Length];
        foreach (double[] point in Points)
        {
            for (int i = 0; i < mean.Length; i++)
                mean[i] += point[i] / Points.Length;
        }

        return mean;
    }
}
