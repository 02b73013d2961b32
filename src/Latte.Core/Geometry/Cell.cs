using Latte.Model;

namespace Latte.Geometry;

/// <summary>A region in a frame's coordinates. Its points are those farthest along each axis, in each direction.</summary>
internal sealed class Cell : Piece
{
    /// <summary>A facet that stays this far from the bounding box plays no part, even across a crack.</summary>
    private const double Clearance = 1e-2;

    private Cell(Piece whole, int region, double[][] sourceFacets, double[][] facets)
        : base(whole.Cell, facets, whole.Points, whole.Box) => (Region, SourceFacets) = (region, sourceFacets);

    /// <summary>Its place in the file's list, from 0.</summary>
    public int Region { get; }

    /// <summary>The facets in the file's units, in the order of <see cref="Piece.Facets"/>.</summary>
    public double[][] SourceFacets { get; }

    public static Cell Measure(int index, int region, double[][] sourceFacets, double[][] facets, double[] center, PolyhedronSolver solver)
    {
        double[][] extremes = Extremes(facets, center, solver);
        var whole = new Piece(index, facets, extremes, [.. center.Select((_, i) => new Interval(extremes[2 * i][i], extremes[(2 * i) + 1][i]))]);
        int[] near = [.. Enumerable.Range(0, facets.Length).Where(i => whole.Ceiling(facets[i]) > -Clearance && !Repeats(i))];
        return new Cell(whole, region, [.. near.Select(i => sourceFacets[i])], [.. near.Select(i => facets[i])]) { Center = center };

        bool Repeats(int facet) => Array.FindIndex(facets, 0, facet, earlier => Affine.Distance(earlier, facets[facet]) == 0) >= 0;
    }

    public static double[][] Extremes(double[][] facets, double[] inside, PolyhedronSolver solver) =>
        [.. Enumerable.Range(0, 2 * inside.Length).Select(side => solver.Maximize(facets, Affine.Axis(inside.Length, side / 2, side % 2 == 0 ? -1 : 1))?.Point ?? inside)];
}
