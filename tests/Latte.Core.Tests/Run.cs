using Latte.Diagnostics;
using Latte.Reading;

namespace Latte.Core.Tests;

/// <summary>Calls the public API, and asserts the kind of outcome.</summary>
internal static class Run
{
    public static MinimizedTable Table(object pla, Effort effort = Effort.Normal) => (MinimizedTable)Clean(pla, InputFormat.Pla, new() { Effort = effort });

    /// <summary>The minimized cover, as the oracle reads it.</summary>
    public static SourceTable Cover(object pla) => SourceTable.Parse(Table(pla).ToText());

    public static MinimizedController Controller(object json, MinimizerOptions options = null) => (MinimizedController)Clean(json, InputFormat.Pwa, options);

    public static Problem Error(object text, InputFormat format, MinimizerOptions options = null)
    {
        MinimizationResult result = Minimizer.Minimize(text.ToString(), format, options);
        Assert.Null(result.Function);
        return Assert.Single(result.Problems, problem => problem.IsError);
    }

    public static (MinimizedFunction Function, Problem Warning) Warned(object text, InputFormat format)
    {
        MinimizationResult result = Minimizer.Minimize(text.ToString(), format);
        Assert.NotNull(result.Function);
        return (result.Function, Assert.Single(result.Problems));
    }

    /// <summary>The outputs at a point, or null outside the domain.</summary>
    public static double[] At(this MinimizedController controller, params double[] point)
    {
        var outputs = new double[controller.OutputNames.Count];
        return controller.TryEvaluate(point, outputs) ? outputs : null;
    }

    /// <summary>Asserts that at random points the controller has the domain of a region scan, and its values within the bound that it states.</summary>
    public static void AssertEqualsScan(this MinimizedController controller, SourcePartition source, int pointCount)
    {
        foreach ((double[] point, double[] expected) in source.Scan(pointCount))
        {
            double[] actual = controller.At(point);
            Assert.True(expected is null == actual is null, $"The domain test is wrong at {string.Join(", ", point)}.");
            for (int output = 0; output < expected?.Length; output++)
                Assert.Equal(expected[output], actual[output], controller.Controller.Form.Outputs[output].ErrorBound * controller.Controller.Frame.Distance(point));
        }
    }

    /// <summary>A problem's id and place, as in <c>LATTE012(3,1)</c>.</summary>
    public static string Where(this Problem problem) => $"{problem.Kind.Id}({problem.Position.Line},{problem.Position.Column})";

    public static MinimizedFunction Clean(object text, InputFormat format, MinimizerOptions options = null)
    {
        MinimizationResult result = Minimizer.Minimize(text.ToString(), format, options);
        Assert.True(result.Problems.Count == 0, string.Join('\n', result.Problems.Select(problem => problem.Format("input")).Append(text.ToString() is { Length: < 2000 } brief ? brief : "")));
        return result.Function;
    }
}
