namespace Latte.Solving;

/// <summary>A facet of a critical region.</summary>
/// <param name="Distance">The distance beyond it.</param>
/// <param name="Constraint">The constraint that becomes active there, or whose multiplier reaches 0; -1 for a wall.</param>
internal readonly record struct RegionFacet(double[] Distance, int Constraint);

/// <summary>The parameters at which some constraints are the active ones.</summary>
/// <param name="Active">Those constraints, rising.</param>
/// <param name="Facets">None of them is redundant.</param>
/// <param name="Laws">The first move of each control.</param>
/// <param name="Usurper">
/// A constraint that is tight all over the region and should take an active one's place, or -1. Of the active sets
/// that then overlap, those without a usurper tile.
/// </param>
internal sealed record CriticalRegion(int[] Active, RegionFacet[] Facets, double[][] Laws, int Usurper)
{
    public bool IsListed { get; set; }
}
