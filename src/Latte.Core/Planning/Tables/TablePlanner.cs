using Latte.Model;

namespace Latte.Planning.Tables;

/// <summary>Chooses how generated code computes a cover at one point.</summary>
internal static class TablePlanner
{
    /// <summary>The data that a lookup or a tree may take by default: about a first-level cache and a half.</summary>
    public const long AutoBytes = 66 * 1024;

    /// <summary>The data that one may take when it is asked for by name. The compiler takes seconds over more.</summary>
    public const long ForcedBytes = 1025 * 1024;

    /// <summary>Once the search for a tree has spent this much, another strategy will do.</summary>
    private const long MostTreeWork = 600_000_000;

    public static TablePlan Plan(Cover cover, Strategy strategy, CancellationToken cancellation)
    {
        PackedCube[] cubes = PackedCube.Pack(cover);
        var work = new WorkMeter(cancellation);
        TablePlan? plan = strategy switch
        {
            Strategy.Auto => Candidates(cubes, cover.Space, cancellation).Aggregate(Faster),
            Strategy.Cover => ByCubes(cubes, cover.Space),
            Strategy.Lookup => LookupBuilder.Build(cubes, cover.Space.OutputCount, ForcedBytes, work),
            Strategy.Tree => new ForestBuilder(double.PositiveInfinity, work).Build(cubes, AutoBytes),
            _ => throw new ProblemException(ProblemKind.InvalidOption, SourcePosition.Start, $"A truth table has no strategy '{OptionNames.Of(strategy)}'. Use auto, cover, lookup or tree."),
        };
        return plan is not null && (plan.Bytes <= ForcedBytes || plan.Strategy == Strategy.Cover) ? plan : throw new ProblemException(
            ProblemKind.LimitExceeded,
            SourcePosition.Start,
            $"The table depends on {Wording.Count(PackedCube.Support(cubes).Length, "input")}, and the strategy '{OptionNames.Of(strategy)}' would take more than the limit of 1 MB for it. Use 'auto' or 'cover'.");
    }

    /// <summary>The plans that the strategy 'auto' chooses from. The search for a tree gives up once it cannot win.</summary>
    public static TablePlan[] Candidates(PackedCube[] cubes, CubeSpace space, CancellationToken cancellation)
    {
        (TablePlan cover, TablePlan? lookup) = (ByCubes(cubes, space), LookupBuilder.Build(cubes, space.OutputCount, AutoBytes, new WorkMeter(cancellation)));
        TablePlan? tree = WorkMeter.Within(MostTreeWork, work => new ForestBuilder(CostModel.WithFootprint(Faster(cover, lookup)), work).Build(cubes, AutoBytes), cancellation);
        return [cover, .. new[] { lookup, tree }.OfType<TablePlan>().Where(plan => plan.Bytes <= AutoBytes)];
    }

    private static TablePlan Faster(TablePlan plan, TablePlan? rival) =>
        rival is { Bytes: <= AutoBytes } && CostModel.WithFootprint(rival) < CostModel.WithFootprint(plan) ? rival : plan;

    private static TablePlan ByCubes(PackedCube[] cubes, CubeSpace space)
    {
        var list = new CubeListPlan(cubes);
        int widest = Math.Max(space.InputCount, space.OutputCount);
        if (cubes.Length == 0)
            return list;
        var scan = new CubeScanPlan(cubes, widest <= 32 ? sizeof(uint) : sizeof(ulong));
        return widest <= 64 ? Faster(scan, list) : scan;
    }
}
