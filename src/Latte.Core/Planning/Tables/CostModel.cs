namespace Latte.Planning.Tables;

/// <summary>
/// Estimates the nanoseconds that a plan adds to a call, on unpredictable inputs. No plan branches on its input, so
/// counting steps is enough. The constants are fitted to the evaluators benchmark, which prints the two
/// side by side when LATTE_SHOW_MODEL is set.
/// </summary>
internal static class CostModel
{
    private const double PerListedCube = 0.4;
    private const double ScanStart = 1.6;
    private const double PerScannedByte = 0.0057;
    private const double PerLoad = 0.45;
    private const double PerField = 0.26;

    /// <summary>Not a time that the benchmark sees: it stands for the cache that a table takes from the rest of a program.</summary>
    private const double PerStoredByte = 0.75 / (64 * 1024);

    /// <summary>What the planner compares.</summary>
    public static double WithFootprint(TablePlan plan) => Of(plan) + (PerStoredByte * plan.Bytes);

    public static double Of(TablePlan plan) => plan switch
    {
        CubeListPlan list => PerListedCube * list.Cubes.Length,
        CubeScanPlan scan => (ScanStart * scan.Cubes[0].Outputs.Length) + (PerScannedByte * scan.Bytes),
        BitMaskPlan mask => PerField * (mask.Fields.Length + 1),
        _ => ((DiagramPlan)plan).Diagrams.Sum(OfDiagram),
    };

    /// <summary>The operations on machine words at any point, as if there were no vectors. A field takes a shift, a mask and an OR.</summary>
    public static long Operations(TablePlan plan) => plan switch
    {
        CubeListPlan list => list.Cubes.Sum(Operations),
        CubeScanPlan scan => scan.PaddedCount * Operations(scan.Cubes[0]),
        BitMaskPlan mask => (3L * mask.Fields.Length) + 2,
        _ => ((DiagramPlan)plan).Diagrams.Sum(diagram => diagram.Levels.Sum(level => (3L * level.Fields.Length) + 2) + (3L * diagram.LastFields.Length) + (3L * diagram.Leaves.Length)),
    };

    public static double OfDiagram(Diagram diagram) =>
        OfSteps([.. diagram.Levels.Select(level => level.Fields)]) + (PerField * diagram.LastFields.Length) + (PerLoad * diagram.Leaves.Length);

    public static double OfSteps(BitField[][] steps) => steps.Sum(fields => PerLoad + (PerField * fields.Length));

    private static long Operations(PackedCube cube) => 2L * (cube.Mask.Length + cube.Outputs.Length);
}
