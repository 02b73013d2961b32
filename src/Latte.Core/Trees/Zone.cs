using Latte.Geometry;
using Latte.Model;

namespace Latte.Trees;

/// <summary>The part of the domain that leads to one node of a tree.</summary>
/// <param name="Pieces">What the cells have in it, in their order. Linear programs decide this, so none is missing.</param>
/// <param name="Visits">Random points of the domain that lie in it, which show how often it is visited.</param>
/// <param name="Depth">The splits above it.</param>
/// <param name="Share">Its part of the whole tree, judging by the pieces.</param>
/// <param name="Traffic">About what share of the domain's points lie in it.</param>
internal sealed record Zone(List<Piece> Pieces, List<double[]> Visits, int Depth, double Share, double Traffic)
{
    /// <summary>Above 0, because in homogeneous coordinates every cell touches every plane at the origin.</summary>
    private const double LeastReach = 20 * LinearProgram.FeasibilityTolerance;

    /// <summary>The zones on the two sides of a plane.</summary>
    /// <param name="plane">The signed distance from it.</param>
    /// <param name="band">Each side reaches this far into the other.</param>
    /// <param name="sliver">A piece that reaches no farther into a side is a sliver there.</param>
    /// <param name="complex">The cells.</param>
    public (Zone Below, Zone Above) Split(double[] plane, double band, double sliver, CellComplex complex)
    {
        double[] margin = Affine.Scaled(complex.Frame.One(), band);
        List<Piece> below = PiecesWithin(Affine.Difference(margin, plane), sliver, complex);
        List<Piece> above = PiecesWithin(Affine.Difference(margin, Affine.Scaled(plane, -1)), sliver, complex);
        return (Side(below, -1), Side(above, 1));

        Zone Side(List<Piece> pieces, double sign)
        {
            List<double[]> visits = Visits.FindAll(point => sign * Affine.At(plane, point) > 0);
            double part = (double)pieces.Count / (below.Count + above.Count);
            return new Zone(pieces, visits, Depth + 1, Share * part, Traffic * (visits.Count + part) / (Visits.Count + 1));
        }
    }

    private List<Piece> PiecesWithin(double[] beyond, double sliver, CellComplex complex)
    {
        double[] wall = Affine.Scaled(beyond, -1);
        var pieces = new List<Piece>();
        foreach (Piece piece in Pieces)
        {
            complex.Work.Spend(4L * piece.Points.Length * beyond.Length);
            Interval seen = piece.Seen(beyond);
            if (seen.High > sliver)
                pieces.Add(piece.Floor(beyond) >= 0 ? piece : Cut(piece, piece.Points, wall, isSliver: false));
            else if (piece.Reach(beyond, LeastReach, complex.Solver) is Optimum farthest)
                pieces.Add(Cut(piece, [farthest.Point, .. piece.Points], wall, farthest.Value <= sliver));
        }

        return pieces;
    }

    /// <summary>Points beyond the wall are pulled back to it, towards the deepest one.</summary>
    private static Piece Cut(Piece piece, double[][] points, double[] wall, bool isSliver)
    {
        double[] outside = Array.ConvertAll(points, point => Affine.At(wall, point));
        int deepest = Array.IndexOf(outside, outside.Min());
        var kept = new List<double[]> { points[deepest] };
        for (int i = 0; i < points.Length && !isSliver && kept.Count < 3 * piece.Box.Length; i++)
        {
            if (i != deepest)
                kept.Add(outside[i] <= 0 ? points[i] : Line.Between(points[deepest], points[i]).At(outside[deepest] / (outside[deepest] - outside[i])));
        }

        return new Piece(piece.Cell, [.. piece.Facets, wall], [.. kept], piece.Box) { IsSliver = isSliver || piece.IsSliver };
    }
}
