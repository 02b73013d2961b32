using Latte.Model;

namespace Latte.Geometry;

/// <summary>One outer facet of a domain, in the file's units: inside, <c>Function &lt;= Slack</c>.</summary>
internal sealed record DomainFacet(double[] Function, double Slack);

/// <summary>The union of a partition's regions, which is convex.</summary>
/// <param name="Facets">Its outer facets.</param>
internal sealed record Domain(DomainFacet[] Facets)
{
    public bool Contains(ReadOnlySpan<double> point)
    {
        foreach (DomainFacet facet in Facets)
        {
            if (!(Affine.At(facet.Function, point) <= facet.Slack))
                return false;
        }

        return true;
    }
}
