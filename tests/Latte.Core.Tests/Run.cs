using Latte.Diagnostics;
using Latte.Reading;

namespace Latte.Core.Tests;

/// <summary>Calls the public API, and asserts the kind of outcome.</summary>
internal static class Run
{
    public static MinimizedTable Table(object pla, Effort effort = Effort.Normal) => (MinimizedTable)Clean(pla, InputFormat.Pla, effort);

    /// <summary>The minimized cover, as the oracle reads it.</summary>
    public static SourceTable Cover(object pla) => SourceTable.Parse(Table(pla).ToText());

    public static MinimizedController Controller(object json, Effort effort = Effort.Normal) => (MinimizedController)Clean(json, InputFormat.Pwa, effort);

    public static Problem Error(object text, InputFormat format)
    {
        MinimizationResult result = Minimizer.Minimize(text.ToString(), format);
        Assert.Null(result.Function);
        return Assert.Single(result.Problems, problem => problem.Kind.IsError);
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

    /// <summary>A problem's id and place, as in <c>LATTE012(3,1)</c>.</summary>
    public static string Where(this Problem problem) => $"{problem.Kind.Id}({problem.Position.Line},{problem.Position.Column})";

    private static MinimizedFunction Clean(object text, InputFormat format, Effort effort)
    {
        MinimizationResult result = Minimizer.Minimize(text.ToString(), format, effort);
        Assert.True(result.Problems.Count == 0, string.Join('\n', result.Problems.Select(problem => problem.Format("input"))));
        return result.Function;
    }
}
