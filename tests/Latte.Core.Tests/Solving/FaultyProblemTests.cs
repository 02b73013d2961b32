using Latte.Diagnostics;
using Latte.Reading;

namespace Latte.Core.Tests.Solving;

public class FaultyProblemTests
{
    public const string Valid = """
        {
        "states": [{"name": "position", "min": -3, "max": 3}, {"name": "velocity", "min": -1, "max": 1}],
        "controls": [{"name": "force", "min": -1, "max": 1}],
        "outputs": [{"name": "place", "max": 2}],
        "A": [[1, 0.3], [0, 1]],
        "B": [[0.09], [0.3]],
        "C": [[1, 0]],
        "Q": [[1, 0], [0, 0]],
        "R": [[1]],
        "horizon": 3,
        "terminalSet": "lqr"
        }
        """;

    [Theory]
    [InlineData("[0, 1]],", "[0]],", "LATTE040(5,17)", "'A' must be 2 by 2")]
    [InlineData("[[0.09], [0.3]]", "[[0.09], [0.3], [1]]", "LATTE040(6,6)", "a row for each state and a column for each control")]
    [InlineData("\"C\": [[1, 0]],", "", "LATTE040(4,12)", "need 'C'")]
    [InlineData("\"horizon\": 3", "\"horizon\": 2.5", "LATTE040(10,12)", "whole number of steps")]
    [InlineData("\"horizon\": 3", "\"horizon\": 3, \"controlHorizon\": 4", "LATTE040(10,33)", "from 1 to 3")]
    [InlineData("\"max\": 2", "\"mx\": 2", "LATTE040(4,31)", "'mx' is not a field")]
    [InlineData("lqr", "lqg", "LATTE040(11,16)", "'none' or 'lqr'")]
    [InlineData("\"max\": 2", "\"max\": 2, \"soft\": true", "LATTE040(4,49)", "positive weight")]
    [InlineData("[[1]]", "[[0]]", "LATTE041(9,6)", "'R' is not positive definite")]
    [InlineData("[[1, 0], [0, 0]]", "[[1, 2], [2, 1]]", "LATTE041(8,6)", "not positive semidefinite")]
    [InlineData("[[1, 0], [0, 0]]", "[[1, 0.5], [0, 1]]", "LATTE041(8,6)", "not symmetric")]
    [InlineData("[[1, 0], [0, 0]]", "[0, 1]", "LATTE041(8,6)", "'Q' does not weigh")]
    [InlineData("[[0.09], [0.3]]", "[[0.09], [0]]", "LATTE042(6,6)", "cannot be stabilized")]
    [InlineData("\"max\": 2", "\"max\": -4", "LATTE043(11,16)", "origin")]
    [InlineData("\"horizon\": 3", "\"horizon\": 400", "LATTE004(10,12)", "controlHorizon")]
    public void AFaultIsNamedWhereItIs(string original, string replacement, string where, string words)
    {
        Problem error = Run.Error(Valid.Replace(original, replacement), InputFormat.Mpc);
        Assert.Equal(where, error.Where());
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void AnEmptyFeasibleSetNamesTheBoundAndTheStep()
    {
        // Always moving forward, it cannot stay within one metre.
        string text = Valid.Replace("lqr", "none").Replace("\"min\": -1, \"max\": 1}],\n\"controls", "\"min\": 2, \"max\": 3}],\n\"controls").Replace("\"max\": 2}", "\"min\": 0, \"max\": 1}");
        Problem error = Run.Error(text, InputFormat.Mpc);
        Assert.Equal("LATTE043(4,13)", error.Where());
        Assert.Contains("keep 'place' at or below 1 at step 2", error.Message);
    }

    [Fact]
    public void ARateCannotBeTracked() => Assert.Contains(
        "No steady state holds 'place'", Run.Error(Valid.Replace("\"max\": 2", "\"reference\": true").Replace("\"C\": [[1, 0]]", "\"C\": [[0, 1]]"), InputFormat.Mpc).Message);

    [Fact]
    public void TheRegionLimitStopsTheSolverAndSaysWhatToShrink()
    {
        Problem error = Run.Error(Valid, InputFormat.Mpc, new() { MaxRegions = 5, WorkLimit = 5_000_000 });
        Assert.Equal("LATTE044(10,12)", error.Where());
        Assert.Contains("more than 5 regions", error.Message);
        Assert.Contains("Shorten 'controlHorizon'", error.Message);
    }

    [Fact]
    public void ShorthandsMeanTheSame() => Assert.Equal(
        Run.Clean(Valid, InputFormat.Mpc).ToText(),
        Run.Clean(Valid.Replace("[[0.09], [0.3]]", "[0.09, 0.3]").Replace("[[1, 0]]", "[1, 0]").Replace("[[1, 0], [0, 0]]", "[1, 0]").Replace("[[1]]", "1, \"_why\": 2"), InputFormat.Mpc).ToText());

    [Fact]
    public void SolvingCanBeCancelled() => Assert.Throws<OperationCanceledException>(() => Minimizer.Minimize(Valid, InputFormat.Mpc, cancellationToken: new CancellationToken(canceled: true)));
}
