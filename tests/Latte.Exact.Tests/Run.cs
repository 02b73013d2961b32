using System.Globalization;
using System.Text.RegularExpressions;
using Latte.Diagnostics;
using Latte.Emitting;
using Latte.Exact.Verification;
using Latte.Reading;
using Latte.Support;

namespace Latte.Exact.Tests;

internal static class Run
{
    public static WorkMeter Work => new(CancellationToken.None);

    public static MinimizedTable Table(object pla, MinimizerOptions options) => (MinimizedTable)Minimize(pla, InputFormat.Pla, options);

    public static MinimizedController Controller(object json, MinimizerOptions options) => (MinimizedController)Minimize(json, InputFormat.Pwa, options);

    public static MinimizerOptions Exact(double budget = 30) => new() { Effort = Effort.Exact, Budget = budget };

    /// <summary>The counterexample to a check; null when the check passes.</summary>
    public static Problem Refutation(Func<string> check)
    {
        try
        {
            Assert.StartsWith("Verified", check());
            return null;
        }
        catch (ProblemException failure) when (failure.Problem.Kind == ProblemKind.Counterexample)
        {
            return failure.Problem;
        }
    }

    public static Problem Against(object source, InputFormat format, object other) => Refutation(Verifier.Against(source.ToString(), format, new(), [], Work)(other.ToString()));

    public static Type Compile(MinimizedFunction function) =>
        Compiler.Load(Compiler.Create(Framework.Net10, function.ToCSharp(ClassOptions.For("subject")))).GetType("Subject");

    public static bool[] Bits(this Problem counterexample) =>
        [.. Regex.Match(counterexample.Message, "For the input ([01 ]*),").Groups[1].Value.Replace(" ", "").Select(bit => bit == '1')];

    public static double[] Point(this Problem counterexample) =>
        [.. Regex.Matches(counterexample.Message, @" = ([-+.eE\d]+),").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    private static MinimizedFunction Minimize(object text, InputFormat format, MinimizerOptions options)
    {
        MinimizationResult result = ExactSearch.Minimize(text.ToString(), format, options, null, CancellationToken.None);
        Assert.True(result.Function is not null, string.Join('\n', result.Problems.Select(problem => problem.Format("input"))));
        return result.Function;
    }
}
