using Latte.Geometry;
using Latte.Lattice;
using Latte.Model;
using Latte.Trees;

namespace Latte.Controllers;

/// <summary>The file's own regions, behind a tree that finds the first one that holds a point.</summary>
/// <param name="Root">The tree. A leaf lists the regions to try.</param>
/// <param name="Regions">Those that have volume. Each facet gives the distance beyond it in the frame, within a factor of two.</param>
/// <param name="Slack">A point that no region holds is still inside when it is no farther than this beyond the nearest.</param>
/// <param name="Outputs">What holds for each output.</param>
/// <param name="SafeRanges">For each output, values that it surely takes. Its range also counts the parts of regions that earlier ones hide.</param>
internal sealed record RegionTree(TreeNode<int[]> Root, Region[] Regions, double Slack, OutputBounds[] Outputs, Interval[] SafeRanges) : ControllerForm(Outputs)
{
    /// <summary>Wider cracks count as holes here: next to a jump there is no safe answer for them.</summary>
    private const double MostSlack = 1e-5;

    /// <summary>Why there is no lattice.</summary>
    public Fault[] Faults { get; init; } = [];

    public override string Size => $"{Wording.Count(Regions.Length, "region")}, {Wording.Count(Root.Splits().Count(), "split")}";

    public static RegionTree Build(CellComplex complex, Tiling tiling, OutputScale[] scales)
    {
        Region[] regions = [.. complex.Cells.Select(cell => complex.Partition.Regions[cell.Region] with { Facets = FacetsOf(cell, complex) })];
        double slack = Math.Min(3 * (tiling.NarrowHole is null ? tiling.Crack : Math.Max(tiling.RoundingError, Tiling.NarrowestCrack)), MostSlack);
        var index = new CellIndex(complex, 0);
        OutputBounds[] outputs = [.. scales.Select(Bound)];
        return new RegionTree(
            new RegionTreeBuilder(complex, tiling).Build()!, regions, Numbers.RoundUp(slack), outputs, [.. scales.Select(scale => FindSafeRange(scale, outputs[scale.Output].Range, index))]);
    }

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> outputs)
    {
        int region = Find(point);
        for (int output = 0; region >= 0 && output < outputs.Length; output++)
            outputs[output] = Outputs[output].Range.Clamp(Affine.At(Regions[region].Laws[output], point));
        return region >= 0;
    }

    /// <summary>A power of two scales a facet without rounding, so the test stays the file's own.</summary>
    private static double[][] FacetsOf(Cell cell, CellComplex complex) =>
    [
        .. cell.SourceFacets.Where(facet => !Affine.IsConstant(facet))
            .OrderBy(complex.Bounds.Contains)
            .Select(facet => Affine.Scaled(facet, 1 / Numbers.PowerOfTwoBelow(Affine.Steepness(complex.Frame.Convert(facet))))),
    ];

    /// <summary>The laws are the file's, so only the arithmetic and the clamp can differ from it.</summary>
    private static OutputBounds Bound(OutputScale scale) => OutputBounds.Of(new OutputLaws(scale, tolerance: 1e-9));

    private static Interval FindSafeRange(OutputScale scale, Interval range, CellIndex index)
    {
        CellComplex complex = scale.Complex;
        double[] values =
        [
            .. from cell in complex.Cells
               from sign in (double[])[-1, 1]
               let extreme = cell.Maximize(Affine.Scaled(scale.CellLaws[cell.Cell], sign), complex.Solver).Point
               let point = complex.Frame.Weight(extreme) > 1e-3 ? extreme : cell.Center
               where !index.Around(Line.Between(point, cell.Center).At(1e-6), 0).Exists(other => other.Cell < cell.Cell)
               select Affine.At(scale.SourceLaw(cell.Cell), complex.Frame.ToInputs(point)),
        ];
        return new Interval(Snap(values.Min(), range.Low), Snap(values.Max(), range.High));

        double Snap(double value, double end) => Math.Abs(value - end) <= 1e-8 * scale.Span ? end : range.Clamp(value);
    }

    private int Find(ReadOnlySpan<double> point)
    {
        foreach (int region in Root.Find(point))
        {
            if (Beyond(region, point) <= 0)
                return region;
        }

        (int nearest, double least) = (-1, Slack);
        for (int region = 0; region < Regions.Length; region++)
        {
            if (Beyond(region, point) is double beyond && beyond < least)
                (nearest, least) = (region, beyond);
        }

        return nearest;
    }

    private double Beyond(int region, ReadOnlySpan<double> point)
    {
        double beyond = 0;
        foreach (double[] facet in Regions[region].Facets)
            beyond = Math.Max(beyond, Affine.At(facet, point));
        return beyond;
    }
}
