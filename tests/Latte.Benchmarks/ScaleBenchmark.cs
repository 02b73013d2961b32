using Latte.Geometry;
using Latte.Reading.Partitions;
using Latte.Support;

namespace Latte.Benchmarks;

/// <summary>The time and memory that the tool takes on large controllers, and how they grow with the regions.</summary>
internal static class ScaleBenchmark
{
    private static readonly string[] Files = ["pwa/cart-pole-4d", "pwa/two-masses-4d", "pwa/six-masses-12d", "exports/quadtank101", "exports/quadtank125"];

    /// <summary>The shares of the inputs' bounds that leave about 300, 1,000 and 2,000 regions.</summary>
    private static readonly double[] Shares = [0.345, 0.55, 0.85];

    public static void Run(string corpus)
    {
        using var folder = new TempFolder();
        Markdown.Header("Controller", "Regions", "`generate`, s", "MB", "`minimize`, s", "MB");
        foreach (double share in Shares)
            Measure($"two-masses-4d, bounds times {share}", folder.Write("part.pwa.json", Clip(File.ReadAllText(PathOf(Files[1])), share).ToString()), hasLattice: true);
        foreach (string file in Files)
            Measure(Path.GetFileName(file), PathOf(file), hasLattice: file.StartsWith("pwa", StringComparison.Ordinal));

        string PathOf(string file) => Path.Combine(corpus, file + ".pwa.json");
    }

    private static void Measure(string name, string path, bool hasLattice)
    {
        (double seconds, long bytes) = ToolRun.Measure(ToolRun.Tool, ["generate", path]);
        string[] flat = hasLattice && ToolRun.Measure(ToolRun.Tool, ["minimize", path]) is var run ? [$"{run.Seconds:F1}", $"{run.PeakBytes >> 20}"] : ["-", "-"];
        Markdown.Row([name, $"{SourcePartition.Parse(File.ReadAllText(path)).Regions.Length:N0}", $"{seconds:F1}", $"{bytes >> 20}", .. flat]);
    }

    /// <summary>The controller within narrower bounds, without the regions that lie outside them.</summary>
    private static SourcePartition Clip(string json, double share)
    {
        SourcePartition whole = SourcePartition.Parse(json);
        SourcePartition clipped = whole with { Inputs = [.. whole.Inputs.Select(input => input with { Min = share * input.Min, Max = share * input.Max })] };
        var work = new WorkMeter(default);
        return clipped with { Regions = [.. new CellComplex(PwaReader.Read(clipped.ToString(), [], work), work).Cells.Select(cell => whole.Regions[cell.Region])] };
    }
}
