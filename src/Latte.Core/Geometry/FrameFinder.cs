using Latte.Model;

namespace Latte.Geometry;

/// <summary>Finds the <see cref="Frame"/> of a set of polyhedra.</summary>
internal static class FrameFinder
{
    /// <summary>A domain that reaches this many times as far as its typical facet is treated as unbounded.</summary>
    private const double Horizon = 1e7;

    /// <summary>In an unbounded domain, an input that reaches this far may just grow slowly along a ray, and keeps its scale.</summary>
    private const double NearHorizon = 1e3;

    /// <summary>Keeps the domain clear of the box, so that the box never acts as a facet.</summary>
    public const double Padding = 1.0625;

    /// <summary>A first guess: each input's scale is where the typical facet crosses its axis.</summary>
    public static Frame Guess(IReadOnlyList<double[]> facets, int inputCount)
    {
        double[] lengths = [.. facets.Select(Affine.Steepness)];
        double[] distances = [.. facets.Select((facet, i) => lengths[i] > 0 ? Math.Abs(facet[^1]) / lengths[i] : 0)];
        double[] sorted = [.. distances.Where(distance => distance > 0).OrderBy(distance => distance)];

        // Rounding noise in place of a zero would put a crossing absurdly near or far.
        double noise = sorted.Length == 0 ? 0 : 1e-12 * Math.Min(1, sorted[^1]);
        var scales = new double[inputCount];
        for (int input = 0; input < inputCount; input++)
            scales[input] = TypicalScale(input, (facet, i) => distances[i] > noise ? Math.Abs(facet[^1]) : 0) ?? 0;

        // Where facets only pass through the origin, all that can be done is to balance the inputs against each other.
        for (int input = 0; input < inputCount; input++)
        {
            if (scales[input] == 0)
                scales[input] = TypicalScale(input, (facet, _) => scales.Select((scale, other) => scale * Math.Abs(facet[other])).Max()) ?? 1;
        }

        return new Frame(new double[inputCount], scales, IsHomogeneous: false);

        // The median of the values at which an input weighs as much as the rest of a facet.
        double? TypicalScale(int input, Func<double[], int, double> rest)
        {
            double[] crossings =
            [
                .. facets.Select((facet, i) => Math.Abs(facet[input]) > 1e-12 * lengths[i] ? rest(facet, i) / Math.Abs(facet[input]) : 0)
                    .Where(crossing => crossing > 0)
                    .OrderBy(crossing => crossing),
            ];
            return crossings.Length == 0 ? null : Math.Min(Math.Max(crossings[(crossings.Length - 1) / 2], 1e-50), 1e50);
        }
    }

    /// <summary>Fits a frame around the polyhedra, measuring them in an earlier one.</summary>
    public static Frame Fit(IEnumerable<double[][]> polyhedra, Frame earlier, WorkMeter work)
    {
        Frame flat = earlier with { IsHomogeneous = false };
        int count = flat.Dimension;
        var solver = new PolyhedronSolver(count, 10 * Horizon, work);
        double[] reach = [.. Enumerable.Repeat(double.NegativeInfinity, 2 * count)];
        foreach (double[][] polyhedron in polyhedra)
        {
            double[][] facets = [.. polyhedron.Select(flat.Convert)];
            for (int side = 0; side < reach.Length; side++)
            {
                if (reach[side] < Horizon && solver.Maximize(facets, Affine.Axis(count, side / 2, side % 2 == 0 ? 1 : -1), reach[side]) is Optimum farthest)
                    reach[side] = farthest.Value;
            }
        }

        double[] centers = [.. flat.Centers];
        double[] scales = [.. flat.Scales];
        bool unbounded = reach.Max() >= Horizon;
        for (int i = 0; i < count; i++)
        {
            (double high, double low) = (reach[2 * i], -reach[(2 * i) + 1]);
            if (high > low && !(unbounded && high - low >= NearHorizon))
            {
                centers[i] += scales[i] * (high + low) / 2;
                scales[i] *= Padding * Math.Max((high - low) / 2, 1e-11);
            }
        }

        return new Frame(centers, scales, unbounded);
    }
}
