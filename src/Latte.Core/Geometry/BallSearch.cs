using Latte.Model;

namespace Latte.Geometry;

/// <summary>Finds the largest ball in a polyhedron, and then cheaply in the parts that further facets cut from it.</summary>
internal sealed class BallSearch(int dimension, double bound, WorkMeter work)
{
    private readonly LinearProgram _program = new(dimension + 1, bound, work);
    private readonly double[] _gains = new double[dimension + 1];
    private double _least;

    public void Clear() => _program.Clear();

    /// <summary>Adds the constraint <c>function + weight * radius &lt;= 0</c>.</summary>
    public void Add(double[] function, double weight)
    {
        Array.Copy(function, _gains, dimension);
        _gains[dimension] = weight;
        _program.Add(_gains, function[dimension]);
    }

    /// <summary>The centre and the radius, or null when that is not above <paramref name="least"/>.</summary>
    public Optimum? Solve(double least)
    {
        Array.Clear(_gains, 0, dimension);
        (_gains[dimension], _least) = (1, least);
        return Result(_program.Maximize(_gains, least));
    }

    public Optimum? Start(IEnumerable<double[]> facets, double least)
    {
        Clear();
        foreach (double[] facet in facets)
            Add(facet, Affine.Steepness(facet));
        return Solve(least);
    }

    /// <summary>Marks the part whose ball was just found. The mark holds until an earlier one is cut.</summary>
    public LinearProgram.Checkpoint Mark() => _program.Save();

    /// <summary>The ball in what is left of a marked part inside some more facets.</summary>
    public Optimum? Cut(LinearProgram.Checkpoint part, List<double[]> facets)
    {
        _program.Restore(part);
        foreach (double[] facet in facets)
            Add(facet, Affine.Steepness(facet));
        return Result(_program.Resume());
    }

    private Optimum? Result(bool solved) =>
        solved && _program.Point[dimension] > _least ? new Optimum(_program.Point[..dimension].ToArray(), _program.Point[dimension]) : null;
}
