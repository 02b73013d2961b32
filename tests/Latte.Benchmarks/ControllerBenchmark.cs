using System.Runtime.InteropServices;
using System.Text.Json;
using Latte.Reading;

namespace Latte.Benchmarks;

/// <summary>Times generated controllers beside a search tree and a region scan in C, on the same points.</summary>
internal static class ControllerBenchmark
{
    private const int PointCount = 1 << 18;
    private const int Rounds = 3;

    private static readonly string[] Controllers = ["double-integrator-n10", "two-tanks-2d", "servo-3d"];

    public static void Run(string corpus)
    {
        string peer = Environment.GetEnvironmentVariable("PWA_BASELINE") ?? Path.Combine(corpus ?? "", "..", "peers", "pwa_baseline.py");
        if (corpus is null || !File.Exists(peer))
        {
            Console.WriteLine("The C baselines are left out: give the corpus folder, and set PWA_BASELINE to pwa_baseline.py.\n");
            (corpus, peer) = (null, null);
        }

        Markdown.Header("ns per point", "C tree", "`Evaluate`", "`EvaluateBatch`", "C scan", "`TryEvaluate`", "Tree / `Evaluate`", "Tree / batch");
        foreach (string name in Controllers)
            Measure(name, corpus is null ? Repository.DataPath(name + ".pwa.json") : Path.Combine(corpus, "pwa", name + ".pwa.json"), peer);
    }

    private static void Measure(string name, string path, string peer)
    {
        string json = File.ReadAllText(path);
        SourcePartition source = SourcePartition.Parse(json);
        var controller = (MinimizedController)Minimizer.Minimize(json, InputFormat.Pwa).Function;
        var code = new GeneratedCode(controller.ToCSharp(GeneratedCode.Subject), Driver(controller));

        double[][] points = [.. PointsInDomain(source, controller).Take(PointCount)];
        double[] byPoint = [.. points.SelectMany(point => point)];
        double[] byInput = [.. Enumerable.Range(0, source.InputCount).SelectMany(input => points.Select(point => point[input]))];
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("points.bin"), MemoryMarshal.AsBytes(byPoint.AsSpan()));

        double scan = double.PositiveInfinity;
        double[] times = Timing.Interleaved(Rounds, TimePeer, () => Time("Single", byPoint), () => Time("Batch", byInput), () => Time("Checked", byPoint));
        Markdown.Row(name, $"{times[0]:F1}", $"{times[1]:F1}", $"{times[2]:F2}", $"{scan:F0}", $"{times[3]:F1}", $"{times[0] / times[1]:F1}", $"{times[0] / times[2]:F1}");

        double TimePeer()
        {
            if (peer is null)
                return scan = double.NaN;
            using var report = JsonDocument.Parse(Processes.Run("python3", [peer, path, folder.PathOf("points.bin")]).Checked());
            scan = Math.Min(scan, report.RootElement.GetProperty("scan_ns").GetDouble());
            return report.RootElement.GetProperty("tree_ns").GetDouble();
        }

        double Time(string method, double[] inputs)
        {
            Action<double[], double[]> pass = code.Pass<double>(method);
            var outputs = new double[PointCount * source.OutputCount];
            double time = Timing.Best(() => pass(inputs, outputs), PointCount);
            for (int at = 0; at < PointCount; at += 997)
            {
                if (source.At(points[at]) is double[] expected && Math.Abs(expected[0] - outputs[at]) > 1e-6)
                    throw new InvalidOperationException($"{method} gave a wrong answer on {name}.");
            }

            return time;
        }
    }

    private static IEnumerable<double[]> PointsInDomain(SourcePartition source, MinimizedController controller)
    {
        var random = new Random(1);
        var outputs = new double[source.OutputCount];
        while (true)
        {
            double[] point = RandomPartitions.PointAround(source, random);
            if (controller.TryEvaluate(point, outputs))
                yield return point;
        }
    }

    /// <summary>As in the C baseline, each point goes through a call that is not inlined, from memory to memory.</summary>
    private static string Driver(MinimizedController controller)
    {
        IReadOnlyList<string> outputs = controller.OutputNames;
        string arguments = string.Join(", ", controller.InputNames.Select((_, i) => $"x[at * Subject.InputCount + {i}]"));
        string[] slots = [.. outputs.Select((_, i) => $"u[{i * PointCount} + at]")];
        return $$"""
            public static void Single(double[] x, double[] u) { for (int at = 0; at < {{PointCount}}; at++) One(x, u, at); }
            public static void Checked(double[] x, double[] u) { for (int at = 0; at < {{PointCount}}; at++) OneChecked(x, u, at); }
            public static void Batch(double[] x, double[] u) => Subject.EvaluateBatch(x, u);

            [MethodImpl(MethodImplOptions.NoInlining)]
            static void One(double[] x, double[] u, int at) => ({{string.Join(", ", slots)}}) = Subject.Evaluate({{arguments}});

            [MethodImpl(MethodImplOptions.NoInlining)]
            static bool OneChecked(double[] x, double[] u, int at) => Subject.TryEvaluate({{arguments}}, out {{string.Join(", out ", slots)}});
            """;
    }
}
