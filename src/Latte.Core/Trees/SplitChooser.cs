using Latte.Geometry;
using Latte.Model;

namespace Latte.Trees;

/// <summary>
/// Picks the plane along which to split a zone. It judges by the pieces' known points alone, so a poor choice costs
/// size or speed, but never an answer.
/// </summary>
/// <param name="complex">The cells.</param>
/// <param name="labels">For each cell, what leaves should have few of; negative where it is free.</param>
/// <param name="sliver">What reaches no farther across a plane does not count there.</param>
internal sealed class SplitChooser(CellComplex complex, int[] labels, double sliver)
{
    /// <summary>A zone tries this many planes, and one more for each of its labels.</summary>
    private const int FewestCandidates = 64;

    /// <summary>That takes time in the square of the labels, so with more than this many in all, a zone tries only a few.</summary>
    private const int MostLabels = 6000;
    private const int CandidatesInHaste = 24;

    // What a split costs: the size of the two subtrees, which counts 1, the steps that a point has left, and the pieces to carry along.
    private const double StepWeight = 0.7;
    private const double PieceWeight = 0.2;

    private readonly FacetPlanes _planes = new(complex);
    private readonly bool _isHasty = labels.Max() > MostLabels;
    private readonly SeededRandom _random = new();
    private readonly ulong[] _below = new ulong[Bits.WordsFor(labels.Max() + 1)];
    private readonly ulong[] _above = new ulong[Bits.WordsFor(labels.Max() + 1)];

    /// <summary>Null when no facet has pieces on both sides.</summary>
    public Plane? Choose(Zone zone)
    {
        Piece[] solid = [.. zone.Pieces.Where(piece => !piece.IsSliver)];
        Plane[] planes = [.. solid.Where(piece => labels[piece.Cell] >= 0).SelectMany(piece => _planes.Of(piece.Cell)).Distinct()];
        int labelCount = solid.Select(piece => labels[piece.Cell]).Where(label => label >= 0).Distinct().Count();
        (Plane? best, double least, int tried) = (null, double.PositiveInfinity, 0);
        foreach (int index in _random.Sample(planes.Length, planes.Length))
        {
            if (Cost(planes[index], solid, zone.Visits, labelCount) is not double cost)
                continue;
            if (cost < least)
                (best, least) = (planes[index], cost);
            if (++tried == (_isHasty ? CandidatesInHaste : FewestCandidates + labelCount))
                break;
        }

        return best;
    }

    /// <summary>Steeper than trees really grow. With a lower power, peeling off one cell after another would win.</summary>
    private static double Size(double labels) => labels * labels * labels;

    private double? Cost(Plane plane, Piece[] solid, List<double[]> visits, int labelCount)
    {
        Array.Clear(_below, 0, _below.Length);
        Array.Clear(_above, 0, _above.Length);
        (int piecesBelow, int piecesAbove) = (0, 0);
        foreach (Piece piece in solid)
        {
            Interval seen = piece.Seen(plane.InFrame);
            piecesBelow += Note(_below, piece, seen.Low < -sliver);
            piecesAbove += Note(_above, piece, seen.High > sliver);
        }

        complex.Work.Spend((((long)solid.Length * solid[0].Points.Length) + visits.Count) * plane.InFrame.Length);
        if (piecesBelow == 0 || piecesAbove == 0)
            return null;

        (int below, int above) = (Bits.Count(_below), Bits.Count(_above));
        int visitsAbove = 0;
        foreach (double[] point in visits)
            visitsAbove += Affine.At(plane.InFrame, point) > 0 ? 1 : 0;
        double share = (visitsAbove + above + 0.5) / (visits.Count + below + above + 1.0);
        return ((Size(below) + Size(above)) / Size(labelCount))
            + (StepWeight * (((1 - share) * Numbers.RoughLog2(1 + below)) + (share * Numbers.RoughLog2(1 + above))))
            + (PieceWeight * (piecesBelow + piecesAbove) / solid.Length);
    }

    private int Note(ulong[] side, Piece piece, bool present)
    {
        if (present && labels[piece.Cell] >= 0)
            Bits.Set(side, labels[piece.Cell]);
        return present ? 1 : 0;
    }
}
