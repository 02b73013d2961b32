using Latte.Geometry;
using Latte.Model;

namespace Latte.Trees;

/// <summary>A plane that a tree can split along.</summary>
/// <param name="Source">An affine function of the file's inputs that is 0 on it.</param>
/// <param name="InFrame">The signed distance from it, in the frame.</param>
internal sealed record Plane(double[] Source, double[] InFrame);

/// <summary>The planes of the cells' facets. Facets that are equal but for sign and noise share one.</summary>
internal sealed class FacetPlanes(CellComplex complex)
{
    private const double Resolution = 1e8;

    private readonly Dictionary<long[], Plane> _known = new(ArrayComparer<long>.Instance);
    private readonly Plane[]?[] _ofCell = new Plane[complex.Cells.Count][];

    public Plane[] Of(int cell) =>
        _ofCell[cell] ??= [.. complex.Cells[cell].SourceFacets.Where(facet => !Affine.IsConstant(facet) && !complex.Bounds.Contains(facet)).Select(Find)];

    private Plane Find(double[] facet)
    {
        double[] inFrame = complex.Frame.ConvertFacet(facet);
        double sign = Math.Sign(Array.Find(inFrame, value => Math.Abs(value) > 0.01));
        long[] key = [.. inFrame.Select(value => (long)Math.Round(sign * value * Resolution))];
        if (!_known.TryGetValue(key, out Plane? plane))
            _known.Add(key, plane = new Plane(facet, inFrame));
        return plane;
    }
}
