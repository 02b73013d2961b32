using System.Reflection;

namespace Latte.Generators.Tests.Harness;

/// <summary>Calls a generated controller in every way that it offers.</summary>
internal sealed class CompiledController(Type type)
{
    private readonly int _outputCount = (int)type.GetField("OutputCount").GetValue(null);

    public delegate bool PointMethod(ReadOnlySpan<double> inputs, Span<double> outputs);

    public delegate void BatchMethod(ReadOnlySpan<double> inputs, Span<double> outputs);

    public PointMethod TrySpans { get; } = type.GetMethod("TryEvaluate", [typeof(ReadOnlySpan<double>), typeof(Span<double>)]).CreateDelegate<PointMethod>();

    public BatchMethod Batch { get; } = type.GetMethod("EvaluateBatch").CreateDelegate<BatchMethod>();

    public double[] Evaluate(params double[] point) => Flatten(type.GetMethod("Evaluate").Invoke(null, [.. point.Cast<object>()]));

    /// <summary>The outputs, or null outside the domain, after asserting that all checked overloads agree.</summary>
    public double[] TryEvaluate(params double[] point)
    {
        double[] outputs = [.. Enumerable.Repeat(double.NaN, _outputCount)];
        bool inside = TrySpans(point, outputs);
        Assert.Equal(inside, type.GetMethod("Contains").Invoke(null, [.. point.Cast<object>()]));
        Assert.Equal(inside ? Evaluate(point) : new double[_outputCount], outputs);
        foreach (MethodInfo overload in type.GetMethods().Where(method => method.Name == "TryEvaluate" && method.GetParameters()[^1].IsOut))
        {
            object[] arguments = [.. point.Cast<object>(), .. new object[overload.GetParameters().Length - point.Length]];
            Assert.Equal(inside, overload.Invoke(null, arguments));
            Assert.Equal(outputs, arguments.Skip(point.Length).SelectMany(Flatten));
        }

        return inside ? outputs : null;
    }

    public double[][] EvaluateBatch(double[][] points)
    {
        double[] outputs = [.. Enumerable.Repeat(double.NaN, points.Length * _outputCount)];
        Batch([.. Enumerable.Range(0, points.FirstOrDefault()?.Length ?? 0).SelectMany(input => points.Select(point => point[input]))], outputs);
        return [.. points.Select((_, at) => Enumerable.Range(0, _outputCount).Select(output => outputs[(output * points.Length) + at]).ToArray())];
    }

    /// <summary>Asserts that every overload gives the expected outputs, within a share of each output's range.</summary>
    public void AssertMatches(IEnumerable<(double[] Point, double[] Outputs)> expectations, double share = 1e-6)
    {
        (double[] Point, double[] Outputs)[] cases = [.. expectations];
        double[][] known = [.. cases.Select(entry => entry.Outputs).Where(outputs => outputs is not null)];
        double[] ranges = [.. Enumerable.Range(0, _outputCount).Select(output => known.Max(outputs => outputs[output]) - known.Min(outputs => outputs[output]))];
        double[][] batch = EvaluateBatch([.. cases.Select(entry => entry.Point)]);
        foreach (((double[] point, double[] expected), double[] batched) in cases.Zip(batch))
        {
            double[] actual = TryEvaluate(point);
            Assert.True(expected is null == actual is null, $"The domain test is wrong at {string.Join(", ", point)}.");
            double[] single = Evaluate(point);
            for (int output = 0; output < _outputCount; output++)
            {
                Assert.Equal(single[output], batched[output], 1e-12 * (1 + ranges[output]));
                if (expected is not null)
                    Assert.Equal(expected[output], actual[output], (share * ranges[output]) + 1e-12);
            }
        }
    }

    private static double[] Flatten(object result) =>
        result is double only ? [only] : [.. result.GetType().GetProperties().Select(property => (double)property.GetValue(result))];
}
