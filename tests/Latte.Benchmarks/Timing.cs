using System.Diagnostics;

namespace Latte.Benchmarks;

internal static class Timing
{
    /// <summary>The fastest of several passes, in nanoseconds per item. Noise only ever adds time.</summary>
    public static double Best(Action pass, int items, int passes = 15) => Enumerable.Range(0, passes).Min(_ => Seconds(pass)) * 1e9 / items;

    public static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }

    /// <summary>Lets the contenders take turns, so that a slow spell of the machine hits all alike, and keeps each one's best.</summary>
    public static double[] Interleaved(int rounds, params Func<double>[] contenders)
    {
        double[][] results = [.. Enumerable.Range(0, rounds).Select(_ => contenders.Select(measure => measure()).ToArray())];
        return [.. contenders.Select((_, i) => results.Min(round => round[i]))];
    }
}
