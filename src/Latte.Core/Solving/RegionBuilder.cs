using Latte.Geometry;
using Latte.Model;

namespace Latte.Solving;

/// <summary>Works out the critical region of an active set from the conditions for an optimum, once for each set.</summary>
internal sealed class RegionBuilder(LeastDistanceProblem problem, PointSolver points, WorkMeter work)
{
    /// <summary>A region whose largest ball is smaller than this counts as flat.</summary>
    public const double Thinnest = 1e-9;

    /// <summary>A function that is smaller than this share of the terms that it was added up from is 0.</summary>
    private const double Cancelled = 1e-12;

    private const double LeastCut = 1e-11;

    private readonly Dictionary<int[], (CriticalRegion? Region, bool IsEmpty)> _known = new(ArrayComparer<int>.Instance);
    private readonly PolyhedronSolver _balls = new(problem.Frame.Dimension, 1, work);
    private readonly LinearProgram _program = new(problem.Frame.Dimension, 1, work);
    private readonly int _width = problem.Frame.Dimension + 1;

    /// <summary>The region, if it has volume; and whether it surely has no point at all.</summary>
    public (CriticalRegion? Region, bool IsEmpty) Of(int[] active)
    {
        if (_known.TryGetValue(active, out (CriticalRegion?, bool) known))
            return known;
        try
        {
            return _known[active] = Build(active);
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.Unproven)
        {
            // Too thin for the LP. Whoever asked goes on to search the place, as for a flat region.
            return _known[active] = (null, false);
        }
    }

    /// <summary>The active set in which the usurper has the place that is its due at a point; null when it has none.</summary>
    public int[]? Yield(CriticalRegion region, double[] point)
    {
        RowBasis basis = points.BasisOf(region.Active)!;
        double[][] multiples = basis.ShortestWithMultiples([.. region.Active.Select(row => problem.Limits[row])], _width).Multiples;
        int leaving = PointSolver.FirstToLeave(basis.Express(problem.Normals[region.Usurper]).Multiples, Array.ConvertAll(multiples, multiple => -Affine.At(multiple, point)));
        return leaving < 0 ? null : Exchange(region.Active, region.Active[leaving], region.Usurper);
    }

    /// <summary>An active set without one constraint and with another. Either may be -1.</summary>
    public static int[] Exchange(int[] active, int leaving, int entering)
    {
        int[] result = Array.FindAll([.. active, entering], row => row != leaving && row >= 0);
        Array.Sort(result);
        return result;
    }

    private (CriticalRegion?, bool) Build(int[] active)
    {
        if (points.BasisOf(active) is not RowBasis basis)
            return (null, false);
        work.Spend(2L * (problem.Normals.Length + active.Length) * (problem.Variables + 8) * _width);
        (double[][] w, double[][] multiples, double[] sizes) = basis.ShortestWithMultiples(Array.ConvertAll(active, row => problem.Limits[row]), _width);

        // A multiplier is the negative of its multiple. One that is 0 everywhere adds nothing to the set.
        List<RegionFacet> facets = [.. problem.Walls.Select(wall => new RegionFacet(wall, -1))];
        for (int i = 0; i < active.Length; i++)
        {
            if (RowBasis.Length(multiples[i]) <= Cancelled * sizes[i])
                return Of(Exchange(active, active[i], -1));
            if (!TryAdd(facets, multiples[i], active[i]))
                return (null, true);
        }

        (double size, int usurper) = (Math.Sqrt(w.Sum(entry => RowBasis.Dot(entry, entry))), -1);
        for (int row = 0; row < problem.Normals.Length; row++)
        {
            if (Array.IndexOf(active, row) >= 0)
                continue;
            double[] excess = Combined(problem.Limits[row], -1, problem.Normals[row], w);
            if (RowBasis.Length(excess) <= Cancelled * (size + RowBasis.Length(problem.Limits[row])))
                usurper = usurper < 0 && Usurps(row, active, basis) ? row : usurper;
            else if (!TryAdd(facets, excess, row))
                return (null, true);
        }

        Optimum? ball = _balls.BallAbove(facets.Select(facet => facet.Distance), -10 * Thinnest);
        return ball is not { Value: > Thinnest, Point: double[] center }
            ? (null, ball is null)
            : (new CriticalRegion(active, Irredundant(facets, center), [.. problem.FreeMove.Select((free, i) => Combined(free, 1, problem.MoveGains[i], w))], usurper), false);
    }

    private static double[] Combined(double[] start, double sign, double[] gains, double[][] w)
    {
        double[] sum = Affine.Scaled(start, sign);
        for (int i = 0; i < gains.Length; i++)
            RowBasis.AddMultiple(sum, gains[i], w[i]);
        return sum;
    }

    /// <summary>Passes over a function that is negative in the whole box. False for one that is positive there.</summary>
    private static bool TryAdd(List<RegionFacet> facets, double[] function, int constraint)
    {
        double swing = 0;
        for (int i = 0; i < function.Length - 1; i++)
            swing += Math.Abs(function[i]);
        if (swing > Math.Abs(function[^1]))
            facets.Add(new RegionFacet(Affine.Scaled(function, 1 / Affine.Steepness(function)), constraint));
        return function[^1] < swing;
    }

    /// <summary>The lexicographic rule: as if each limit were loosened by infinitely more than the one before, and so violated by the last that takes part.</summary>
    private bool Usurps(int row, int[] active, RowBasis basis)
    {
        (double[] multiples, double[] rest) = basis.Express(problem.Normals[row]);
        int last = Array.FindLastIndex(multiples, multiple => Math.Abs(multiple) > RowBasis.Dependent);
        return RowBasis.Length(rest) <= RowBasis.Dependent && last >= 0 && active[last] > row && multiples[last] > 0;
    }

    /// <summary>Taking the nearest first keeps the LPs small: most are then cut off by the few that went before.</summary>
    private RegionFacet[] Irredundant(List<RegionFacet> facets, double[] center)
    {
        var kept = new List<RegionFacet>();
        _program.Clear();
        foreach (RegionFacet facet in facets.OrderByDescending(facet => Affine.At(facet.Distance, center) + (facet.Constraint < 0 ? LeastCut : 0)))
        {
            if (!Cuts(facet.Distance))
                continue;
            kept.Add(facet);
            Load(facet);
        }

        for (int i = kept.Count - 1; i > 0; i--)
        {
            _program.Clear();
            for (int other = 0; other < kept.Count; other++)
            {
                if (other != i)
                    Load(kept[other]);
            }

            if (!Cuts(kept[i].Distance))
                kept.RemoveAt(i);
        }

        return [.. kept];
    }

    private void Load(RegionFacet facet) => _program.Add(facet.Distance.AsSpan(0, _width - 1), facet.Distance[^1]);

    private bool Cuts(double[] distance) => _program.Maximize(distance.AsSpan(0, _width - 1), LeastCut - distance[^1]) && Affine.At(distance, _program.Point) > LeastCut;
}
