namespace Latte.Testing;

public static class RandomPlants
{
    /// <summary>A plant that is often unstable, with bounds on both sides of 0 and a definite cost.</summary>
    public static SourceMpc Create(int states, int controls, int horizon, Random random) => new(
        [.. Enumerable.Range(0, states).Select(i => Signal("x" + i, 2, random))],
        [.. Enumerable.Range(0, controls).Select(i => Signal("u" + i, 1, random))],
        Entries(states, states, (i, j) => (i == j ? 0.9 : 0) + (0.4 * Draw(random))),
        Entries(states, controls, (_, _) => Math.CopySign(0.2 + (0.6 * random.NextDouble()), Draw(random))),
        Entries(states, states, (i, j) => i == j ? 0.5 + (2 * random.NextDouble()) : 0.1),
        Entries(controls, controls, (i, j) => i == j ? 0.1 + random.NextDouble() : 0.02),
        horizon);

    /// <summary>Adds an output that mixes all states.</summary>
    public static SourceMpc WithOutput(this SourceMpc problem, Random random, Func<SourceSignal, SourceSignal> change = null) => problem with
    {
        Outputs = [.. problem.Outputs, (change ?? (output => output))(Signal("y" + problem.Outputs.Length, 1, random))],
        C = [.. problem.C ?? [], .. Entries(1, problem.States.Length, (_, _) => Draw(random))],
    };

    /// <summary>A point in or a little beyond the bounds, and often nearer to 0, where the regions are.</summary>
    public static double[] PointAround(SourceMpc problem, Random random)
    {
        double share = random.Next(2) == 0 ? 1.05 : random.NextDouble();
        return [.. problem.Arguments.Select(signal => share * double.Lerp(signal.Min ?? -6, signal.Max ?? 6, random.NextDouble()))];
    }

    public static double[][] Entries(int rows, int columns, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(j => entry(i, j)).ToArray())];

    private static SourceSignal Signal(string name, double size, Random random) => new(name, -size * (0.5 + random.NextDouble()), size * (0.5 + random.NextDouble()));

    private static double Draw(Random random) => (2 * random.NextDouble()) - 1;
}
