using Latte.Model;

namespace Latte.Geometry;

/// <summary>A point, and the value that was maximized there.</summary>
internal readonly record struct Optimum(double[] Point, double Value);

/// <summary>The constraint <c>Function + Weight * margin &lt;= 0</c>.</summary>
internal readonly record struct Wall(double[] Function, double Weight);

/// <summary>The two questions that all geometry here comes down to, about polyhedra inside a box.</summary>
internal sealed class PolyhedronSolver(int dimension, double bound, WorkMeter work)
{
    private readonly LinearProgram _plain = new(dimension, bound, work);
    private readonly LinearProgram _withMargin = new(dimension + 1, bound, work);
    private readonly double[] _gains = new double[dimension + 1];

    /// <summary>The largest value of a function where all facets are at most 0, or null when that is nowhere.</summary>
    public Optimum? Maximize(IEnumerable<double[]> facets, double[] function)
    {
        _plain.Clear();
        foreach (double[] facet in facets)
            _plain.Add(facet.AsSpan(0, dimension), facet[dimension]);
        return _plain.Maximize(function.AsSpan(0, dimension))
            ? new Optimum(_plain.Point.ToArray(), Affine.At(function, _plain.Point))
            : null;
    }

    /// <summary>The point with the widest margin, which is negative when the walls leave no room.</summary>
    public Optimum WidestMargin(IEnumerable<Wall> walls)
    {
        _withMargin.Clear();
        foreach (Wall wall in walls)
        {
            Array.Copy(wall.Function, _gains, dimension);
            _gains[dimension] = wall.Weight;
            _withMargin.Add(_gains, wall.Function[dimension]);
        }

        Array.Clear(_gains, 0, dimension);
        _gains[dimension] = 1;
        return _withMargin.Maximize(_gains)
            ? new Optimum(_withMargin.Point[..dimension].ToArray(), _withMargin.Point[dimension])
            : new Optimum([], double.NegativeInfinity);
    }

    /// <summary>The centre and radius of the largest ball inside the facets.</summary>
    public Optimum LargestBall(IEnumerable<double[]> facets) =>
        WidestMargin(facets.Select(facet => new Wall(facet, Affine.Steepness(facet))));
}
