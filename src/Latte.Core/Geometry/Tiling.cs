using Latte.Model;

namespace Latte.Geometry;

/// <summary>How the regions fit together: which of them meet, how wide the cracks between them are, and whether they fill a convex domain.</summary>
internal sealed class Tiling
{
    /// <summary>Cracks this wide come from any solver's arithmetic. Like all widths here, it is in the frame's units.</summary>
    public const double NarrowestCrack = 1e-7;

    /// <summary>Nothing explains a wider crack.</summary>
    private const double WidestCrack = 5e-4;

    /// <summary>A solver that yields many regions thinner than this also steps over some.</summary>
    private const double SliverRadius = 1e-4;

    private const int FewestSlivers = 10;
    private const double SmallestSliverShare = 0.02;

    /// <param name="complex">The regions.</param>
    /// <param name="tolerance">The tolerance that the user set, which widens cracks too.</param>
    public Tiling(CellComplex complex, double? tolerance)
    {
        RoundingError = FindRoundingError(complex);
        double explained = Math.Min(Math.Max(2 * RoundingError, tolerance ?? 0), WidestCrack);
        double allowed = HasManySlivers(complex) ? WidestCrack : explained;

        // Cracks widen only as far as the file needs.
        var outline = new DomainFinder(complex, NarrowestCrack);
        SeamWalk walk = new SeamWalk(complex, outline.Facets, Gap).Run(stopAtHole: Gap < allowed);
        Neighbours = walk.Neighbours;
        Fault? unexplained = walk.Hole;
        while (walk.Hole is not null && Gap < allowed)
        {
            Gap = Math.Min(Gap < explained ? Math.Min(4 * Gap, explained) : Math.Max(4 * Gap, SliverRadius), allowed);
            if (Gap <= explained)
                (Crack, outline) = (Gap, new DomainFinder(complex, 4 * Gap));
            walk = new SeamWalk(complex, outline.Facets, Gap).Run(stopAtHole: Gap < allowed);
            Neighbours.UnionWith(walk.Neighbours);
            unexplained = Gap <= explained ? walk.Hole : unexplained;
        }

        (Hole, NarrowHole, OuterFacets, Domain) = (walk.Hole, unexplained, outline.Facets, outline.ToDomain());
        MayLackLaws = SkipsSlivers || complex.Partition.Problem is not null;
    }

    private Tiling(double roundingError) =>
        (RoundingError, Crack, Neighbours, OuterFacets, Domain) = (roundingError, Math.Min(Math.Max(2 * roundingError, NarrowestCrack), WidestCrack), [], [], new Domain([]));

    /// <summary>How far the printed digits can have moved a facet.</summary>
    public double RoundingError { get; }

    /// <summary>Gaps and overlaps of about this width are from rounding.</summary>
    public double Crack { get; } = NarrowestCrack;

    /// <summary>Gaps of about this width count as inside <see cref="Domain"/>. Missing slivers make it wider than <see cref="Crack"/>.</summary>
    public double Gap { get; } = NarrowestCrack;

    /// <summary>Whether the file leaves out thin regions that are wider than a crack.</summary>
    public bool SkipsSlivers => Gap > Crack;

    /// <summary>Whether a lattice may need the law of a region that is left out. Latte's own solver steps over the very thinnest.</summary>
    public bool MayLackLaws { get; }

    /// <summary>Pairs of cells that touch or overlap, the earlier one first. Some that barely do may be missing.</summary>
    public SortedSet<(int First, int Second)> Neighbours { get; }

    /// <summary>A gap wider than <see cref="Gap"/>.</summary>
    public Fault? Hole { get; }

    /// <summary>A gap wider than <see cref="Crack"/>.</summary>
    public Fault? NarrowHole { get; }

    /// <summary>The facets that no region crosses, in the frame's coordinates.</summary>
    public double[][] OuterFacets { get; }

    /// <summary>What the outer facets bound. It is the regions' union unless there is a <see cref="Hole"/>.</summary>
    public Domain Domain { get; }

    /// <summary>For regions that are too many to walk: it knows only how wide a crack their digits explain.</summary>
    public static Tiling Unexamined(CellComplex complex) => new(FindRoundingError(complex));

    private static bool HasManySlivers(CellComplex complex) =>
        complex.Cells.Count(cell => cell.Excess(cell.Center, 0) > -SliverRadius) >= Math.Max(FewestSlivers, SmallestSliverShare * complex.Cells.Count);

    private static double FindRoundingError(CellComplex complex)
    {
        double[][] facets = [.. complex.Cells.SelectMany(cell => cell.SourceFacets).Where(facet => !Affine.IsConstant(facet) && !complex.Bounds.Contains(facet))];
        var digits = new PrintedDigits(facets, complex.Partition.Inputs.Length + 1);
        return facets.Select(facet => complex.Frame.Magnitude(digits.ErrorsOf(facet)) / Affine.Steepness(complex.Frame.Convert(facet))).DefaultIfEmpty(0).Max();
    }
}
