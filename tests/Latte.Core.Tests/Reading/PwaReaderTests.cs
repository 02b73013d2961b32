using Latte.Reading;

namespace Latte.Core.Tests.Reading;

public class PwaReaderTests
{
    private const string Region = """{"A": [[1], [-1]], "b": [1, 0], "F": [[2]], "g": [0]}""";

    [Theory]
    [InlineData("""{"regions": [""" + Region + "]}")]
    [InlineData("\uFEFF// note\r\n{ /* all */ \"Regions\": [" + Region + ",], \"source\": {\"tool\": null},}\r\n")]
    [InlineData("""{"inputs": [{"min": 0, "max": 1e0, "unit": "m"}], "regions": [{"A": [], "b": [], "F": [[2]], "g": [0]}]}""")]
    [InlineData("""{"inputs": [{"name": "x", "min": 0, "max": null}], "regions": [{"a": [[4]], "B": [4], "f": [[2]], "G": [-0.0]}]}""")]
    public void ReadsEveryLayoutAlike(string json)
    {
        MinimizedController controller = Run.Controller(json);
        Assert.Equal([1.5], controller.At(0.75));
        Assert.Null(controller.At(1.01));
        Assert.Null(controller.At(-0.01));
    }

    [Theory]
    [InlineData("", "LATTE020(1,1)", "the file ends here")]
    [InlineData("{\n  \"regions\": [1 2]}", "LATTE020(2,17)", "Expected ',' or ']'")]
    [InlineData("{\"regions\": [NaN]}", "LATTE020(1,14)", "'NaN' is not a finite number")]
    [InlineData("{\"regions\": [1e999]}", "LATTE020(1,14)", "not a finite number")]
    [InlineData("{\"regions\": [1,05]}", "LATTE020(1,16)", "decimal point")]
    [InlineData("{\"regions: []}", "LATTE020(1,2)", "no closing quote")]
    [InlineData("{\"a\\q\": 1}", "LATTE020(1,5)", "escape")]
    [InlineData("{\"a\": 1, \"a\": 2}", "LATTE020(1,10)", "twice")]
    [InlineData("{} /* open", "LATTE020(1,4)", "never ends")]
    [InlineData("{} {}", "LATTE020(1,4)", "the end of the file")]
    [InlineData("7", "LATTE021(1,1)", "must be an object")]
    [InlineData("{}", "LATTE021(1,1)", "no 'regions'")]
    [InlineData("{\"regions\": []}", "LATTE021(1,13)", "empty")]
    [InlineData("{\"regions\": [" + Region + ",\n{\"A\": [], \"b\": [], \"F\": [[1]]}]}", "LATTE021(2,1)", "Region 2 has no 'g'")]
    [InlineData("{\"regions\": [" + Region + ",\n{\"A\": [[1, 2]], \"b\": [1], \"F\": [[1]], \"g\": [0]}]}", "LATTE021(2,8)", "one for each input: 1")]
    [InlineData("{\"regions\": [" + Region + ",\n{\"A\": [[1]], \"b\": [], \"F\": [[1]], \"g\": [0]}]}", "LATTE021(2,19)", "one for each row of 'A': 1")]
    [InlineData("{\"regions\": [" + Region + ",\n{\"A\": [[\"1\"]], \"b\": [1], \"F\": [[1]], \"g\": [0]}]}", "LATTE021(2,9)", "must be a number")]
    [InlineData("{\"regions\": [" + Region + ",\n{\"A\": [[1]], \"b\": [1e200], \"F\": [[1]], \"g\": [0]}]}", "LATTE004(2,20)", "1e100")]
    [InlineData("{\"outputs\": [{}, {}], \"regions\": [\n" + Region + "]}", "LATTE021(2,38)", "one for each output: 2")]
    [InlineData("{\"inputs\": [{\"min\": 1, \"max\": 0}], \"regions\": [" + Region + "]}", "LATTE021(1,13)", "must be below")]
    [InlineData("{\"inputs\": [{\"min\": 5}], \"regions\": [\n" + Region + "]}", "LATTE022(2,1)", "No region has any volume")]
    public void LocatesFaults(string json, string where, string cause)
    {
        var problem = Run.Error(json, InputFormat.Pwa);
        Assert.Equal(where, problem.Where());
        Assert.Contains(cause, problem.Message);
    }

    [Fact]
    public void RefusesDeepNesting() => Assert.Equal("LATTE004(1,66)", Run.Error(new string('[', 200_000), InputFormat.Pwa).Where());

    [Fact]
    public void WarnsOfAMisspeltBound() =>
        Assert.Equal("LATTE026(1,14)", Run.Warned("{\"inputs\": [{\"maximum\": 0.5}], \"regions\": [" + Region + "]}", InputFormat.Pwa).Warning.Where());

    [Fact]
    public void NamesUnnamedColumnsByPosition()
    {
        MinimizedController controller = Run.Controller(
            """{"inputs": [{"name": "x1"}, {}], "regions": [{"A": [], "b": [], "F": [[1, 2], [3, 4]], "g": [0, 0]}]}""");
        Assert.Equal(["x1", "x1_"], controller.InputNames);
        Assert.Equal(["u0", "u1"], controller.OutputNames);
    }
}
