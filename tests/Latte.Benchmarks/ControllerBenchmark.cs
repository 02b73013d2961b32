using Latte.Planning.Controllers;
using Latte.Support;

namespace Latte.Benchmarks;

/// <summary>Times generated controllers beside a search tree and a region scan in C, on the same points.</summary>
internal static class ControllerBenchmark
{
    private const int Rounds = 3;

    private static readonly string[] Small = ["double-integrator-n10", "two-tanks-2d", "servo-3d"];
    private static readonly string[] Large = ["cart-pole-4d", "two-masses-4d"];

    public static void Run(string corpus)
    {
        string peer = Environment.GetEnvironmentVariable("PWA_BASELINE") ?? Path.Combine(corpus ?? "", "..", "peers", "pwa_baseline.py");
        if (corpus is null || !File.Exists(peer))
        {
            Console.WriteLine("The C baselines and the large controllers are left out: give the corpus folder, and set PWA_BASELINE to pwa_baseline.py.\n");
            (corpus, peer) = (null, null);
        }

        ControllerTrial[] trials = corpus is null
            ? [.. Small.Select(name => new ControllerTrial(name, Repository.DataPath(name + ".pwa.json"), null))]
            : [.. Small.Concat(Large).Select(name => new ControllerTrial(name, Path.Combine(corpus, "pwa", name + ".pwa.json"), peer))];

        Markdown.Header("Uniform points, ns", "C tree", "`Evaluate`", "`EvaluateBatch`", "Tree / `Evaluate`", "Tree / batch", "C scan", "`TryEvaluate`", "Chained");
        foreach (ControllerTrial trial in trials)
            MeasureUniform(trial);

        Console.WriteLine();
        Markdown.Header("Region by region, ns", "C tree", "`Evaluate`", "`EvaluateBatch`", "Tree / `Evaluate`", "Tree / batch");
        foreach (ControllerTrial trial in trials)
            Markdown.Row([trial.Name, .. Compared(Time(trial, trial.PointsByRegion(), "Single", "Batch").Times)]);

        Console.WriteLine();
        Markdown.Header("Size", "Form", "Most operations", "Bytes", "C tree's bytes");
        foreach (ControllerTrial trial in trials)
        {
            var plan = ControllerPlan.For(trial.Controller.Controller, Precision.Double, new WorkMeter(default));
            Markdown.Row(trial.Name, plan is FlatPlan ? "lattice" : "tree", $"{plan.Operations:N0}", $"{plan.Bytes:N0}", $"{trial.PeerBytes:N0}");
        }
    }

    private static void MeasureUniform(ControllerTrial trial)
    {
        (double[] times, double scan) = Time(trial, trial.UniformPoints(), "Single", "Batch", "Checked", "Chained");
        Markdown.Row([trial.Name, .. Compared(times), $"{scan:F0}", $"{times[3]:F1}", $"{times[4]:F1}"]);
    }

    private static string[] Compared(double[] times) => [$"{times[0]:F1}", $"{times[1]:F1}", $"{times[2]:F2}", $"{times[0] / times[1]:F1}", $"{times[0] / times[2]:F1}"];

    /// <summary>The C tree's time and then each method's; and the C scan's.</summary>
    private static (double[] Times, double Scan) Time(ControllerTrial trial, double[][] points, params string[] methods)
    {
        var scans = new List<double>();
        double[] times = Timing.Interleaved(Rounds, [TimePeer, .. methods.Select(Func<double> (method) => () => trial.Time(method, points))]);
        return (times, scans.Min());

        double TimePeer()
        {
            (double tree, double scan) = trial.TimePeer(points);
            scans.Add(scan);
            return tree;
        }
    }
}
