using System.Globalization;
using System.Text.RegularExpressions;
using static Latte.Testing.SourcePartition;

namespace Latte.Generators.Tests;

public class FloatTests
{
    private delegate bool PointMethod(ReadOnlySpan<float> inputs, Span<float> outputs);

    private delegate void BatchMethod(ReadOnlySpan<float> inputs, Span<float> outputs);

    [Theory]
    [InlineData("two-tanks-2d", "lattice", Framework.Net10)]
    [InlineData("two-tanks-2d", "lattice", Framework.Net9)]
    [InlineData("two-tanks-2d", "lattice", Framework.Net8)]
    [InlineData("two-tanks-2d", "lattice", Framework.NetStandard21)]
    [InlineData("two-tanks-2d", "tree", Framework.NetStandard21)]
    [InlineData("servo-3d", "lattice", Framework.Net10)]
    [InlineData("servo-3d", "tree", Framework.Net10)]
    public void EveryOverloadKeepsTheStatedBound(string name, string strategy, Framework framework) =>
        AssertWithinStatedBound(Parse(Repository.Data(name + ".pwa.json")), strategy, framework, mostShare: 1e-4);

    [Fact]
    public void InputsFarFromZeroDoNotCostAccuracy() => AssertWithinStatedBound(
        Parse(Repository.Data("double-integrator-n10.pwa.json")).InOtherUnits([1, 1], [3e4, 0], 1), "auto", Framework.Net10, mostShare: 2e-6);

    [Fact]
    public void AFileWithAJumpTakesFloatsToo() =>
        AssertWithinStatedBound(OfIntervals((0, 1, 0.1, 0), (1, 2, 0, 1)) with { Inputs = [new("x", 0, 2)] }, "auto", Framework.Net10, mostShare: 1e-6);

    [Theory]
    [InlineData("lattice")]
    [InlineData("tree")]
    public void TheEdgeIsInsideAndTheRangeIsNeverLeft(string strategy)
    {
        Type type = Generation.Class(File(OfIntervals((0, 0.1, 37, 0)), strategy));
        Assert.Equal(true, type.GetMethod("Contains").Invoke(null, [0.1f]));
        Assert.Equal(false, type.GetMethod("Contains").Invoke(null, [0.10001f]));
        Assert.Equal(false, type.GetMethod("Contains").Invoke(null, [float.NaN]));
        Assert.All(new[] { 0.1f, float.MaxValue }, x => Assert.InRange((double)(float)type.GetMethod("Evaluate").Invoke(null, [x]), 3.699999, 3.7));
    }

    [Fact]
    public void AScaleBeyondFloatsIsAnError() => Assert.Equal(["Plant.pwa.json(1,1): LATTE002"], new Generation([File(OfIntervals((0, 1, 1e40, 0)), "auto")]).Diagnostics);

    private static InputFile File(SourcePartition source, string strategy) => new("Plant.pwa.json", source, ("Precision", "float"), ("Strategy", strategy));

    private static void AssertWithinStatedBound(SourcePartition source, string strategy, Framework framework, double mostShare)
    {
        var generation = new Generation([File(source, strategy)], framework);
        Type type = Assert.Single(generation.Classes());
        double[] bounds = [.. Regex.Matches(generation.Sources[0], @"within[ /\n]+(\d\S*)").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
        float[][] points = [.. source.Scan(3001).Select(entry => Array.ConvertAll(entry.Point, value => (float)value))];
        double[][] expected = [.. points.Select(point => source.At(Array.ConvertAll(point, value => (double)value)))];
        var batch = new float[points.Length * source.OutputCount];
        type.GetMethod("EvaluateBatch").CreateDelegate<BatchMethod>()([.. Enumerable.Range(0, source.InputCount).SelectMany(input => points.Select(point => point[input]))], batch);
        var single = new float[source.OutputCount];
        PointMethod tryEvaluate = type.GetMethod("TryEvaluate", [typeof(ReadOnlySpan<float>), typeof(Span<float>)]).CreateDelegate<PointMethod>();
        for (int output = 0; output < source.OutputCount; output++)
        {
            int[] inside = [.. Enumerable.Range(0, points.Length).Where(at => expected[at] is not null)];
            Assert.InRange(bounds[output], 0, mostShare * (inside.Max(at => expected[at][output]) - inside.Min(at => expected[at][output])));
            foreach (int at in inside)
            {
                Assert.True(tryEvaluate(points[at], single));
                Assert.Equal(expected[at][output], single[output], bounds[output]);
                Assert.Equal(expected[at][output], batch[(output * points.Length) + at], bounds[output]);
            }
        }
    }
}
