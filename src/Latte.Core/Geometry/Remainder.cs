using Latte.Model;

namespace Latte.Geometry;

/// <summary>What is left of a polyhedron as others are taken away from it, held as convex parts that are visited depth first.</summary>
internal sealed class Remainder(int dimension, WorkMeter work)
{
    private readonly BallSearch _balls = new(dimension, 1, work);
    private readonly Stack<Part> _waiting = new();
    private double[][]? _whole;
    private double _least;

    /// <summary>How many cuts lie between the whole and the current part.</summary>
    public int Depth { get; private set; }

    /// <param name="facets">The polyhedron.</param>
    /// <param name="least">A part counts only if its largest ball is larger than this.</param>
    public void Start(double[][] facets, double least)
    {
        _waiting.Clear();
        (_whole, _least, Depth) = (facets, least, 0);
    }

    /// <summary>Moves to the next part, and gives its largest ball. Unless it is cut, the part before is done with.</summary>
    public Optimum? Next()
    {
        Optimum? ball = _whole is null ? null : _balls.Start(_whole, _least);
        _whole = null;
        while (ball is null && _waiting.Count > 0)
        {
            Part part = _waiting.Pop();
            (ball, Depth) = (_balls.Cut(part.Parent, part.Facets), part.Depth);
        }

        return ball;
    }

    /// <summary>Keeps only what lies inside one more facet, of the current part.</summary>
    public void Keep(double[] facet) => _waiting.Push(new Part(_balls.Mark(), [facet], Depth + 1));

    /// <summary>Takes a polyhedron away from the current part.</summary>
    public void Remove(IEnumerable<double[]> facets)
    {
        LinearProgram.Checkpoint? current = null;
        var inside = new List<double[]>();
        foreach (double[] facet in facets)
        {
            _waiting.Push(new Part(current ??= _balls.Mark(), [.. inside, Affine.Scaled(facet, -1)], Depth + 1));
            inside.Add(facet);
        }
    }

    private sealed record Part(LinearProgram.Checkpoint Parent, List<double[]> Facets, int Depth);
}
