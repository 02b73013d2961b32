using System.Text.Json;

namespace Latte.Core.Tests.Lattice;

/// <summary>One output of what <c>latte minimize</c> prints.</summary>
internal sealed record PrintedLattice(string Name, string Form, double[][] Laws, int[][] Terms)
{
    public int Parameters => Laws.Sum(law => law.Length) + Terms.Sum(term => term.Length);

    public static PrintedLattice[] Of(MinimizedFunction controller) =>
        JsonSerializer.Deserialize<Dictionary<string, PrintedLattice[]>>(controller.ToText(), JsonSerializerOptions.Web)["outputs"];
}

/// <summary>Decides with GLOP whether terms over a lattice's laws equal one output of a partition.</summary>
internal sealed class LatticeOracle(SourcePartition source, int output, PrintedLattice lattice, double tolerance)
{
    private const double Bound = 1e4;

    private readonly double _sign = lattice.Form == "max-min" ? 1 : -1;

    public void AssertEqualAndIrredundant()
    {
        Assert.False(lattice.Terms.Any(Overshoots), "A term overshoots the function.");
        Assert.False(FallShort(lattice.Terms), "The terms do not reach the function.");
        foreach (int[] term in lattice.Terms)
        {
            Assert.True(FallShort([.. lattice.Terms.Where(other => other != term)]), "A term can go.");
            Assert.All(term, law => Assert.True(Overshoots([.. term.Where(other => other != law)]), "A literal can go."));
        }
    }

    private bool Overshoots(int[] term) => source.Regions.Any(region => Beyond(region, term, 1) is not null);

    private bool FallShort(int[][] terms) => source.Regions.Any(region => FallShort(region, terms, []));

    /// <summary>Looks for a point where each term has a law that falls short, choosing those laws one term at a time.</summary>
    private bool FallShort(SourceRegion region, int[][] terms, int[] chosen)
    {
        if (Beyond(region, chosen, -1) is not double[] point)
            return false;
        int[] reaching = Array.Find(terms, term => term.All(law => SourceRegion.Dot(Height(region, law), [.. point, 1]) >= -tolerance));
        return reaching is null || reaching.Any(law => FallShort(region, terms, [.. chosen, law]));
    }

    /// <summary>A point of the region at which all these laws are clearly on one side of the function.</summary>
    private double[] Beyond(SourceRegion region, int[] laws, double side)
    {
        int count = source.InputCount;
        IEnumerable<double[]> facets = region.Normals.Select((normal, i) => (double[])[.. normal, 0, -region.Offsets[i]]);
        IEnumerable<double[]> margins = laws.Select(law => Height(region, law)).Select(height => (double[])[.. height[..count].Select(gain => -side * gain), 1, -side * height[count]]);
        return Glop.Maximize([.. new double[count], 1], facets.Concat(margins), Bound) is var (margin, point) && margin > 2 * tolerance ? point[..count] : null;
    }

    private double[] Height(SourceRegion region, int law) =>
        [.. lattice.Laws[law].Zip([.. region.Gains[output], region.Constants[output]], (own, active) => _sign * (own - active))];
}
