using Latte.Reading;

namespace Latte.Core.Tests.Reading;

public class PlaReaderTests
{
    private const string Sizes = ".i 3\n.o 2\n";

    [Theory]
    [InlineData("\uFEFF.i 3\r\n.o 2\r\n10- 10\r\n011 01\r\n.e\r\n")]
    [InlineData(".i 3\r.o 2\r10- 10\r011 01")]
    [InlineData("My table\nview=2\n.i 3\n.o 2\n10- 10\n011 01")]
    [InlineData(".I 3\n.O 2\n.TYPE FD\n10- 10\n011 01\n.END\nnot read")]
    [InlineData(".o 2 .i 3\n10- 10\n011 01")]
    [InlineData(Sizes + "10- 10 011 01")]
    [InlineData(Sizes + "10-\r\n10\r\n011 # wrapped\r\n01")]
    [InlineData(Sizes + "| 1 0 - | 1 0 |\n\n  0\t1\u00A01|01#comment")]
    [InlineData(Sizes + "102 43\n011 ~4\n.i 3")]
    public void ReadsEveryLayoutAlike(string pla) => Assert.Equal(["01101", "10-10"], Run.Cover(pla).Rows.Order());

    [Theory]
    [InlineData("", "LATTE010(1,1)", "no '.i'")]
    [InlineData(".i 2\n", "LATTE010(1,1)", "no '.o'")]
    [InlineData("11 1\n.i 2\n.o 1\n00 1", "LATTE010(1,1)", "before the table's size")]
    [InlineData(".i two\n", "LATTE010(1,4)", "whole number")]
    [InlineData(".i -2\n", "LATTE010(1,4)", "whole number")]
    [InlineData(".i 2\n.o 0\n", "LATTE010(2,1)", "at least 1")]
    [InlineData(".i 2000000000000\n.o 1\n", "LATTE004(1,1)", "limit of 4096")]
    [InlineData(Sizes + ".i 4\n", "LATTE010(3,1)", "was 3 and is now 4")]
    [InlineData(Sizes + ".type d\n", "LATTE010(3,7)", "'d' is not supported")]
    [InlineData(Sizes + "111 11\n.type fr\n", "LATTE010(4,1)", "above the first row")]
    [InlineData(Sizes + ".typ fr\n", "LATTE011(3,1)", "'.typ'")]
    [InlineData(Sizes + ".pair 1 (0 1)\n", "LATTE011(3,1)", "'.pair'")]
    [InlineData(".ilb a b\n.i 2\n", "LATTE010(1,1)", "before the number of inputs")]
    [InlineData(Sizes + ".ob p q r\n", "LATTE010(3,9)", "more names")]
    [InlineData(Sizes, "LATTE012(3,1)", "no rows")]
    [InlineData(Sizes + "111 11\n1x1 11\n", "LATTE012(4,2)", "'x' is not an input symbol")]
    [InlineData(Sizes + "111 1?\n", "LATTE012(3,6)", "'?' is not an output symbol")]
    [InlineData(Sizes + "11 11\n000 01\n", "LATTE012(3,1)", "has 4 symbols, but a row needs 5")]
    [InlineData(Sizes + "1111 11\n00 01\n", "LATTE012(3,1)", "has 6 symbols")]
    [InlineData(Sizes + "111 11 0\n00 01\n", "LATTE012(3,1)", "has 6 symbols")]
    [InlineData(Sizes + "111 11\n000 0\n.e\n", "LATTE012(4,1)", "has 4 symbols")]
    [InlineData(Sizes + ".type fr\n111 13\n", "LATTE012(4,6)", "ambiguous")]
    [InlineData(Sizes + ".type fr\n.ob p q\n1-- -1\n000 00\n-1- 10\n", "LATTE013(7,1)", "input 110, line 5 makes 'q' 1 and line 7 makes it 0")]
    [InlineData(Sizes + "#.phase 01\n111 11\n", "LATTE010(3,1)", "commented out")]
    [InlineData(Sizes + ".phase 0\n", "LATTE010(3,1)", "each of the 2 outputs")]
    [InlineData(Sizes + ".mv 2 1 2\n", "LATTE010(3,1)", "a second time")]
    [InlineData(".mv 2 2\n", "LATTE010(1,1)", "one more, for the outputs")]
    [InlineData(".mv 3 1 3\n", "LATTE010(1,10)", "whole number")]
    [InlineData(".mv 3 1 3 1 1\n", "LATTE010(1,13)", "more sizes")]
    [InlineData(".mv 3 0 3000 -3000 1\n", "LATTE004(1,1)", "limit of 4096")]
    [InlineData(".mv 3 1 3 1\n.label var=0 a b\n", "LATTE010(2,1)", "not multi-valued")]
    [InlineData(".mv 3 1 3 1\n.label var=1 a b a\n", "LATTE010(2,1)", "two values 'a'")]
    [InlineData(".mv 3 1 3 1\n1 1-0 1\n", "LATTE012(2,4)", "Write 3 digits")]
    [InlineData(".mv 3 1 3 1\n1 000 1\n", "LATTE012(2,3)", "allows no value")]
    [InlineData(".mv 2 0 -2 1\nred 1\ngreen 0\nblue 1\n", "LATTE012(4,1)", "'blue' is one word more")]
    [InlineData(".mv 3 1 3 1\n.type fr\n- 011 1\n1 110 0\n", "LATTE013(4,1)", "input 1 010,")]
    [InlineData(".mv 3 0 -2 -2 1\n.kiss\n", "LATTE011(2,1)", "'.kiss'")]
    [InlineData(".\0i\0 \03\0", "LATTE001(1,1)", "UTF-16")]
    public void LocatesFaults(string pla, string where, string cause)
    {
        var problem = Run.Error(pla, InputFormat.Pla);
        Assert.Equal(where, problem.Where());
        Assert.Contains(cause, problem.Message);
    }

    [Theory]
    [InlineData(Sizes + ".p 3\n10- 10\n011 01\n", "LATTE014(3,1)")]
    [InlineData(Sizes + ".ob p\n10- 10\n011 01\n", "LATTE014(3,1)")]
    [InlineData(Sizes + "10- 10\n011\n01\n", "LATTE014(4,1)")]
    public void WarnsOfLikelyLossAndKeepsEveryRow(string pla, string where)
    {
        var (function, warning) = Run.Warned(pla, InputFormat.Pla);
        Assert.Equal(where, warning.Where());
        Assert.Equal(["01101", "10-10"], SourceTable.Parse(function.ToText()).Rows.Order());
    }

    [Fact]
    public void NamesMayRunOverLines()
    {
        MinimizedTable table = Run.Table(Sizes + ".ilb cs# i[1]\n# comment\n  x<0>\n.ob p q # comment\n111 11");
        Assert.Equal(["cs#", "i[1]", "x<0>"], table.InputNames);
        Assert.Equal(["p", "q"], table.OutputNames);
    }

    [Theory]
    [InlineData(".mv 3 1 3 1\n.ilb go\n.label var=1 red amber green\n.label var=2 stop\n1 100 1\n1|010|1\n0 111 0")]
    [InlineData(".mv 3 1 -3 1\n.ilb go\n.ob stop\n1 red 1\n1 amber 1\n1 green 0\n0 ANY 0\n0 - 0")]
    public void ReadsMultiValuedInputsAsDigitsOrWords(string pla)
    {
        MinimizedTable table = Run.Table(pla);
        Assert.Equal(["go", "x1=red", "x1=amber", "x1=green"], table.InputNames);
        Assert.Equal(".mv 3 1 3 1\n.ilb go\n.ob stop\n.label var=1 red amber green\n.p 1\n1 110 1\n.e\n", table.ToText());
    }

    [Fact]
    public void ConstantFalseRoundTrips()
    {
        string minimized = Run.Table(Sizes + "111 00").ToText();
        Assert.Equal(0, Run.Table(minimized).CubeCount);
    }
}
