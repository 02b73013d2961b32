using Latte.Geometry;
using Latte.Model;

namespace Latte.Solving;

/// <summary>
/// Finds all critical regions by crossing every facet of those found. A facet is done only when it is shown to be on the
/// edge of the feasible set or covered from the other side, and as that set is convex, the regions then fill it.
/// </summary>
internal sealed class Exploration
{
    /// <summary>How far a search steps across a facet. Thinner regions can be stepped over, and leave a crack that no evaluator minds.</summary>
    private const double Step = 1e-8;

    private const int Attempts = 12;
    private const int Samples = 256;

    private readonly LeastDistanceProblem _problem;
    private readonly WorkMeter _work;
    private readonly PointSolver _points;
    private readonly RegionBuilder _builder;
    private readonly Remainder _patches;
    private readonly SeededRandom _random = new();
    private readonly List<CriticalRegion> _regions = [];

    private Exploration(LeastDistanceProblem problem, WorkMeter work)
    {
        (_problem, _work, _points, _patches) = (problem, work, new PointSolver(problem, work), new Remainder(problem.Frame.Dimension, work));
        _builder = new RegionBuilder(problem, _points, work);
    }

    /// <summary>Null once there are more regions than a limit.</summary>
    public static List<CriticalRegion>? Run(LeastDistanceProblem problem, int mostRegions, WorkMeter work) => new Exploration(problem, work).Run(mostRegions);

    private List<CriticalRegion>? Run(int mostRegions)
    {
        _ = Search(_problem.Start, new double[_problem.Start.Length], Step, out _) ?? throw Lost(_problem.Start);
        for (int next = 0, samples = 0; next < _regions.Count; next++)
        {
            if (_regions.Count > mostRegions)
                return null;
            if (next % 64 == 0)
                _work.Report($"Solving, {Wording.Count(_regions.Count, "region")} so far", next, _regions.Count);
            foreach (RegionFacet facet in _regions[next].Facets.Where(facet => facet.Constraint >= 0))
            {
                if (!CrossByAlgebra(_regions[next], facet))
                    CrossBySearch(_regions[next], facet.Distance);
            }

            // As a check on all that, the optimum at random points must lead to no new region. One that it does is explored too.
            for (; next == _regions.Count - 1 && samples < Samples; samples++)
                Sample();
        }

        return _regions;
    }

    /// <summary>
    /// On a facet, the optimum of the next active set is that of this one. So a neighbour that has volume shares the whole
    /// facet; or, where the new constraint depends on the active ones, its part of it. False where degeneracy leaves a doubt.
    /// </summary>
    private bool CrossByAlgebra(CriticalRegion region, RegionFacet facet)
    {
        (int[] active, int row) = (region.Active, facet.Constraint);
        bool leaves = Array.IndexOf(active, row) >= 0;
        int[] plain = RegionBuilder.Exchange(active, leaves ? row : -1, leaves ? -1 : row);
        if (_builder.Of(plain).Region is CriticalRegion next)
            return Accept(next, facet);

        (double[] multiples, double[] rest) = _points.BasisOf(active)!.Express(_problem.Normals[row]);
        if (leaves || RowBasis.Length(rest) > RowBasis.Dependent)
            return false;

        // With nothing to give way, Farkas's lemma makes the other side infeasible.
        int[] giving = [.. PointSolver.Giving(multiples, active.Length)];
        var others = giving.Select(place => _builder.Of(RegionBuilder.Exchange(active, active[place], row))).Where(other => !other.IsEmpty).ToList();
        return (giving.Length == 0 || others.Count > 0) && others.TrueForAll(other => other.Region is not null && Accept(other.Region, facet));
    }

    private bool Accept(CriticalRegion neighbour, RegionFacet shared)
    {
        double[] opposite = Affine.Scaled(shared.Distance, -1);
        if (neighbour.Usurper >= 0 || !Array.Exists(neighbour.Facets, facet => Affine.Distance(facet.Distance, opposite) < Step))
            return false;
        List(neighbour);
        return true;
    }

    /// <summary>Solves the QP just beyond what is left of the facet, and takes away what the answer accounts for, until nothing is.</summary>
    private void CrossBySearch(CriticalRegion region, double[] plane)
    {
        double[] normal = [.. plane.Take(plane.Length - 1)];
        _patches.Start([.. region.Facets.Where(other => other.Distance != plane).Select(other => Affine.Within(plane, other.Distance, 0, Step / 100))], least: 4 * Step);
        while (_patches.Next() is Optimum patch)
        {
            double[] point = new Line(patch.Point, normal).At(-Affine.At(plane, patch.Point));
            if (Search(point, normal, Step, out double[]? wall) is (CriticalRegion found, double reach))
                _patches.Remove(found.Facets.Select(side => Affine.Within(plane, side.Distance, 2 * reach, Step / 100)).Where(side => !Affine.IsConstant(side)));
            else if (wall is not null)
                _patches.Keep(Affine.Within(plane, wall, 0, Step / 100));
            else if (patch.Value > 1000 * Step)
                throw Lost(point);
        }
    }

    /// <summary>The region a small step from a point, and how far that step was. Steps grow and veer while they end in flat regions.</summary>
    /// <param name="point">The point.</param>
    /// <param name="direction">The step's direction.</param>
    /// <param name="step">Its first length.</param>
    /// <param name="wall">Where the step ends outside the feasible set: a function that is positive at the point, and wherever such a step does.</param>
    private (CriticalRegion, double)? Search(double[] point, double[] direction, double step, out double[]? wall)
    {
        for (int attempt = 0; attempt < Attempts; attempt++, step *= 1.5)
        {
            double[] probe = [.. point.Select((value, i) => value + (step * (direction[i] + (0.3 * Draw() / point.Length))))];
            wall = Array.Find(_problem.Walls, each => Affine.At(each, probe) > 0);
            if (wall is null && _points.Solve(probe, out wall) is int[] active && Settle(active, probe, step / 2) is CriticalRegion region)
                return (region, step);
            if (wall is not null && Affine.At(wall, probe) > 0 && !Affine.IsConstant(wall))
            {
                wall = Affine.Scaled(wall, 1 / Affine.Steepness(wall), 2 * step);
                return null;
            }
        }

        wall = null;
        return null;
    }

    /// <summary>Lists the region of a set that is active at a point, once no usurper is left. Null when that is flat, or misses the point.</summary>
    private CriticalRegion? Settle(int[] active, double[] point, double slack)
    {
        CriticalRegion? region = Holding(active);
        for (int round = 0; region is { Usurper: >= 0 } && round < 4 * _problem.Variables && _builder.Yield(region, point) is int[] next && Holding(next) is CriticalRegion better; round++)
            region = better;
        if (region is not null)
            List(region);
        return region;

        CriticalRegion? Holding(int[] set) => _builder.Of(set).Region is CriticalRegion found && Array.TrueForAll(found.Facets, facet => Affine.At(facet.Distance, point) <= slack) ? found : null;
    }

    /// <summary>Points are drawn towards the start until they are feasible, so that a small feasible set gets its share.</summary>
    private void Sample()
    {
        var line = Line.Between(_problem.Start, [.. _problem.Start.Select(_ => Draw())]);
        for (double share = 1; share > 1e-3 && Search(line.At(share), new double[_problem.Start.Length], Step, out double[]? wall) is null; share /= 2)
        {
            if (wall is null)
                throw Lost(line.At(share));
        }
    }

    private double Draw() => (_random.Next(1 << 30) / (double)(1 << 29)) - 1;

    private void List(CriticalRegion region)
    {
        if (!region.IsListed)
            _regions.Add(region);
        region.IsListed = true;
    }

    private ProblemException Lost(double[] point) => new(
        ProblemKind.Unproven,
        SourcePosition.Start,
        $"Near the arguments ({string.Join(", ", _problem.Frame.ToInputs(point).Select(value => Numbers.Rounded(value, 6)))}) the regions are too thin to find in double precision. Bring the weights closer together, shorten the horizon, or narrow the bounds.");
}
