using Latte.Model;
using Latte.Reading;
using Latte.Support;

namespace Latte.Benchmarks;

/// <summary>The time from an MPC problem to its regions, and on to C#.</summary>
internal static class SolverBenchmark
{
    private static readonly string[] Small = ["double-integrator-n10", "double-integrator-n20", "two-tanks-2d", "servo-3d"];
    private static readonly string[] Large = ["six-masses-12d", "cart-pole-4d", "two-masses-4d", "three-masses-6d"];

    public static void Run(string corpus)
    {
        Markdown.Header("Problem", "Regions", "Warm, ms", "`solve`, s", "MB", "`generate`, s", "MB");
        foreach (string path in Small.Select(Repository.DataPath).Concat(corpus is null ? [] : Large.Select(name => Path.Combine(corpus, "pwa", name))))
        {
            string text = File.ReadAllText(path + ".mpc.json");
            Partition partition = null;
            void Solve() => partition = Sources.ReadPartition(text, InputFormat.Mpc, new(), [], new WorkMeter(default));
            double first = Timing.Seconds(Solve);
            double warm = first > 3 ? first : Timing.Best(Solve, 1, passes: 5) / 1e9;
            string[] runs = [.. ((string[])["solve", "generate"]).Select(command => ToolRun.Measure(ToolRun.Tool, [command, path + ".mpc.json"])).SelectMany(run => new[] { $"{run.Seconds:F1}", $"{run.PeakBytes >> 20}" })];
            Markdown.Row([Path.GetFileName(path), $"{partition.Regions.Length:N0}", $"{1000 * warm:N0}", .. runs]);
        }
    }
}
