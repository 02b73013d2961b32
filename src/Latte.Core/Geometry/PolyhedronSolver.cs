using Latte.Model;

namespace Latte.Geometry;

/// <summary>A point, and the value that was maximized there.</summary>
internal readonly record struct Optimum(double[] Point, double Value);

/// <summary>The few questions that all geometry here comes down to, about polyhedra inside a box.</summary>
internal sealed class PolyhedronSolver(int dimension, double bound, WorkMeter work)
{
    private readonly LinearProgram _plain = new(dimension, bound, work);
    private readonly BallSearch _margins = new(dimension, bound, work);
    private double[][]? _loaded;

    /// <summary>
    /// The largest value of a function where all facets are at most 0. Null when that is nowhere, or the value is
    /// below <paramref name="least"/>. The facets must not change afterwards, because their rows are kept for the next call.
    /// </summary>
    public Optimum? Maximize(double[][] facets, double[] function, double least = double.NegativeInfinity)
    {
        if (_loaded != facets)
        {
            _plain.Clear();
            foreach (double[] facet in _loaded = facets)
                _plain.Add(facet.AsSpan(0, dimension), facet[dimension]);
        }

        return _plain.Maximize(function.AsSpan(0, dimension), least - function[dimension]) && Affine.At(function, _plain.Point) is double value && value >= least
            ? new Optimum(_plain.Point.ToArray(), value)
            : null;
    }

    /// <summary>The point inside the facets at which the smallest of some functions is largest. Null when it is not above <paramref name="least"/>.</summary>
    public Optimum? MaximizeSmallest(double[][] facets, IEnumerable<double[]> functions, double least)
    {
        _margins.Clear();
        foreach (double[] facet in facets)
            _margins.Add(facet, 0);
        foreach (double[] function in functions)
            _margins.Add(Affine.Scaled(function, -1), 1);
        return _margins.Solve(least);
    }

    /// <summary>The centre and radius of the largest ball inside the facets. The radius is negative when they leave no room.</summary>
    public Optimum LargestBall(IEnumerable<double[]> facets) => BallAbove(facets, double.NegativeInfinity) ?? new Optimum([], double.NegativeInfinity);

    /// <summary>The largest ball inside the facets, or null when its radius is not above <paramref name="least"/>.</summary>
    public Optimum? BallAbove(IEnumerable<double[]> facets, double least) => _margins.Start(facets, least);
}
