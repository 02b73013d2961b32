using Latte.Geometry;
using Latte.Model;

namespace Latte.Trees;

/// <summary>Splits a domain along its cells' facets until each zone makes a leaf.</summary>
/// <param name="complex">The cells.</param>
/// <param name="tiling">How they fit together.</param>
/// <param name="labels">For each cell, what leaves should have few of; negative where it is free.</param>
/// <param name="band">A cell that comes this near to a plane counts on both sides, because a point there may be rounded to either.</param>
internal abstract class TreeBuilder<TLeaf>(CellComplex complex, Tiling tiling, int[] labels, double band)
    where TLeaf : class
{
    private const int VisitCount = 4096;
    private const int MostDepth = 64;

    private readonly SplitChooser _chooser = new(complex, labels, Sliver(tiling));

    /// <summary>The part of the whole that has its leaves.</summary>
    protected double Done { get; private set; }

    protected virtual bool IsAbandoned => false;

    /// <summary>Null when the work is abandoned, or a zone that cannot be split makes no leaf.</summary>
    public TreeNode<TLeaf>? Build() => Build(new Zone([.. complex.Cells], DrawVisits(), Depth: 0, Share: 1, Traffic: 1));

    /// <summary>The leaf for a zone, or null to have it split.</summary>
    /// <param name="zone">The zone.</param>
    /// <param name="isLastResort">Whether it cannot be split.</param>
    protected abstract TLeaf? TryLeaf(Zone zone, bool isLastResort);

    private static double Sliver(Tiling tiling) => 4 * tiling.Crack;

    private TreeNode<TLeaf>? Build(Zone zone)
    {
        if (IsAbandoned)
            return null;

        TLeaf? leaf = TryLeaf(zone, isLastResort: false);
        if (leaf is null && zone.Depth < MostDepth && _chooser.Choose(zone) is Plane plane)
        {
            (Zone below, Zone above) = zone.Split(plane.InFrame, band, Sliver(tiling), complex);
            return Build(below) is TreeNode<TLeaf> low && Build(above) is TreeNode<TLeaf> high ? new Split<TLeaf>(plane.Source, low, high, zone.Traffic) : null;
        }

        complex.Work.Report("Building the tree", Done += zone.Share, 1);
        return (leaf ?? TryLeaf(zone, isLastResort: true)) is TLeaf content ? new Leaf<TLeaf>(content) : null;
    }

    /// <summary>Points of the domain, uniform as far as they go: a domain that fills little of its box gets few.</summary>
    private List<double[]> DrawVisits()
    {
        var random = new SeededRandom();
        var visits = new List<double[]>();
        for (int attempt = 0; attempt < 32 * VisitCount && visits.Count < VisitCount; attempt++)
        {
            double[] point = [.. Enumerable.Range(0, complex.Frame.Dimension).Select(_ => (random.Next(1 << 30) / (double)(1 << 29)) - 1)];
            if (complex.Frame.Weight(point) > 0 && Array.TrueForAll(tiling.OuterFacets, facet => Affine.At(facet, point) <= 0))
                visits.Add(point);
        }

        return visits;
    }
}
