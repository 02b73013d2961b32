using System.Runtime.InteropServices;
using System.Text.Json;
using Latte.Geometry;
using Latte.Reading;
using Latte.Support;

namespace Latte.Benchmarks;

/// <summary>One controller, compiled and ready to be timed beside the C baselines.</summary>
internal sealed class ControllerTrial
{
    private const int PointCount = 1 << 17;

    private readonly string _path;
    private readonly string _peer;
    private readonly SourcePartition _source;
    private readonly GeneratedCode _code;
    private readonly Random _random = new(1);

    public ControllerTrial(string name, string path, string peer)
    {
        (Name, _path, _peer) = (name, path, peer);
        string json = File.ReadAllText(path);
        _source = SourcePartition.Parse(json);
        Controller = (MinimizedController)Minimizer.Minimize(json, InputFormat.Pwa).Function;
        _code = new GeneratedCode(Controller.ToCSharp(GeneratedCode.Subject), Driver());
    }

    public string Name { get; }

    public MinimizedController Controller { get; }

    public double PeerBytes { get; private set; } = double.NaN;

    public double[][] UniformPoints()
    {
        var outputs = new double[_source.OutputCount];
        return [.. Enumerable.Range(0, int.MaxValue).Select(_ => RandomPartitions.PointAround(_source, _random)).Where(point => Controller.TryEvaluate(point, outputs)).Take(PointCount)];
    }

    /// <summary>Every region is as likely as any other, however small, so most points go deep into a tree.</summary>
    public double[][] PointsByRegion()
    {
        var complex = new CellComplex(Controller.Controller.Source, new WorkMeter(default));
        return [.. _random.GetItems<Cell>([.. complex.Cells], PointCount).Select(cell =>
            complex.Frame.ToInputs(Line.Between(cell.Center, cell.Points[_random.Next(cell.Points.Length)]).At(0.9 * _random.NextDouble())))];
    }

    public (double Tree, double Scan) TimePeer(double[][] points)
    {
        if (_peer is null)
            return (double.NaN, double.NaN);
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("points.bin"), MemoryMarshal.AsBytes(points.SelectMany(point => point).ToArray().AsSpan()));
        using var report = JsonDocument.Parse(Processes.Run("python3", [_peer, _path, folder.PathOf("points.bin")]).Checked());
        PeerBytes = report.RootElement.GetProperty("tree_bytes").GetDouble();
        return (report.RootElement.GetProperty("tree_ns").GetDouble(), report.RootElement.GetProperty("scan_ns").GetDouble());
    }

    public double Time(string method, double[][] points)
    {
        double[] inputs = method == "Batch"
            ? [.. Enumerable.Range(0, _source.InputCount).SelectMany(input => points.Select(point => point[input]))]
            : [.. points.SelectMany(point => point)];
        Action<double[], double[]> pass = _code.Pass<double>(method);
        var outputs = new double[PointCount * _source.OutputCount];
        double time = Timing.Best(() => pass(inputs, outputs), PointCount);
        for (int at = 0; at < PointCount; at += 997)
        {
            if (_source.At(points[at]) is double[] expected && !(Math.Abs(expected[0] - outputs[at]) <= Controller.Controller.Form.Outputs[0].ErrorBound))
                throw new InvalidOperationException($"{method} gave a wrong answer on {Name}.");
        }

        return time;
    }

    /// <summary>As in the C baseline, each point goes through a call that is not inlined, from memory to memory. In a chain each also waits for the one before.</summary>
    private string Driver()
    {
        string[] inputs = [.. Controller.InputNames.Select((_, i) => $"x[at * Subject.InputCount + {i}]")];
        string[] slots = [.. Controller.OutputNames.Select((_, i) => $"u[{i * PointCount} + at]")];
        string results = $"({string.Join(", ", slots)})";
        return $$"""
            public static void Single(double[] x, double[] u) { for (int at = 0; at < {{PointCount}}; at++) One(x, u, at); }
            public static void Checked(double[] x, double[] u) { for (int at = 0; at < {{PointCount}}; at++) OneChecked(x, u, at); }
            public static void Chained(double[] x, double[] u) { double zero = 0; for (int at = 0; at < {{PointCount}}; at++) zero = OneChained(x, u, at, zero); }
            public static void Batch(double[] x, double[] u) => Subject.EvaluateBatch(x, u);

            [MethodImpl(MethodImplOptions.NoInlining)]
            static void One(double[] x, double[] u, int at) => {{results}} = Subject.Evaluate({{string.Join(", ", inputs)}});

            [MethodImpl(MethodImplOptions.NoInlining)]
            static bool OneChecked(double[] x, double[] u, int at) => Subject.TryEvaluate({{string.Join(", ", inputs)}}, out {{string.Join(", out ", slots)}});

            [MethodImpl(MethodImplOptions.NoInlining)]
            static double OneChained(double[] x, double[] u, int at, double zero)
            {
                {{results}} = Subject.Evaluate({{string.Join(", ", inputs.Select(input => input + " + zero"))}});
                return 0 * ({{string.Join(" + ", slots)}});
            }
            """;
    }
}
