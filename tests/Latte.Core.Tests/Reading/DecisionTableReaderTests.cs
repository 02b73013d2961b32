using Latte.Reading;

namespace Latte.Core.Tests.Reading;

public class DecisionTableReaderTests
{
    private const string Clean = "gear,v,,on\npark,<0.5,,1\ndrive,-,,0\n";

    [Theory]
    [InlineData("\uFEFFgear,v,,on\r\npark,<0.5,,TRUE\r\n\r\n,,,\r\ndrive,X,,FALSE\r\n\u001A")]
    [InlineData("gear;v;;on\npark;<0,5;;WAHR\ndrive;*;;FALSCH")]
    [InlineData("sep=;\n\"gear\";\"v\";\"|\";\"on\"\n\"park\";\"< 0,5\";\"|\";\"Yes\"\n\"drive\";\"'-\";\"|\";\"no\"")]
    [InlineData("gear\tv\t=>\ton\npark\t<0.5\t=>\t1\ndrive\t\u2013\t\t0")]
    [InlineData("Gearbox, rev. 2\nby the test bench,,,\n\n gear , v , , on \n park,\u00A0<0.5,,1 \n# a \"note\ndrive,x,,0,# another\ngear,v,,on\nPARK,<0.5,,1")]
    [InlineData(",Inputs,,,Outputs,\n,gear,v,,on,#why\n,park,\"<0,5\",,1,\"two\nlines\"\n,drive,-,,0,\n")]
    [InlineData("# Logisim\u2019s \u201Ctext\u201D\ngear v | on\n~~~~~~~~~~\npark <0.5 | 1 # slow\ndrive - | 0")]
    [InlineData("gear|v||on\npark|<0.5||1\ndrive|-||0")]
    public void ReadsEveryLayoutAlike(string text) => Assert.Equal(Minimized(Clean), Minimized(text));

    [Theory]
    [InlineData("0101\n1-11", "0101 1-11")]
    [InlineData("5\n10\n0b11", "0011 0101 1010")]
    [InlineData("0x5\n0xA", "0101 1010")]
    [InlineData("101\n10\n1111", "0010 0101 1111")]
    [InlineData("!1---", "0---")]
    public void ABusTakesPatternsAndNumbers(string cells, string cubes) =>
        Assert.Equal(cubes.Split(' '), SourceTable.Parse(Minimized("op[3..0],,y\n" + cells.Replace("\n", ",,1\n") + ",,1")).Rows.Select(row => row[..4]).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("#REF!")]
    [InlineData("#DIV/0!")]
    [InlineData("#N/A")]
    public void ASpreadsheetsErrorDoesNotHideItsRow(string cell) => Assert.Equal("LATTE012(3,1)", Run.Error($"gear,,on\npark,,1\n{cell},,1\n", InputFormat.Table).Where());

    [Fact]
    public void LogisimsHexadecimalHasFourBitsToADigit() => Assert.Equal(["1----1010"], SourceTable.Parse(Minimized("a[4..0] | y[3..0]\n1x | a")).Rows);

    [Fact]
    public void LogisimsExampleLoadsAndRoundTrips()
    {
        string pla = Minimized("en sel[1..0] | y[1..0]\n~~~~~~~~~~~~~~~~~~~~~~\n0     --     |   00\n1     0-     |   01\n1     1-     |   1-\n");
        Assert.Equal(pla, Run.Table(pla).ToText());
        SourceTable source = SourceTable.Of("fr", "0-- 00 / 10- 01 / 11- 1-");
        Assert.All(source.TestPoints(), point => Assert.True(source.Accepts(point, SourceTable.Parse(pla).At(point).Select(value => value.Value))));
    }

    [Fact]
    public void AnOutputXIsADontCare() => Assert.Equal(["1-1"], SourceTable.Parse(Minimized("a,b,,y\n1,1,,1\n1,0,,X")).Rows);

    [Fact]
    public void OverlappingRowsAreAConflictOrACover()
    {
        const string Table = "a,b,,p,q\n1,X,,1,0\nX,1,,0,1";
        Assert.Contains("lines 2 and 3 both match a = 1, b = 1, but give 'p' as 1 and 0", Run.Error(Table, InputFormat.Table).Message);
        Assert.Equal(["-101", "1-10"], SourceTable.Parse(Minimized(Table, new() { Overlap = RowOverlap.Union })).Rows.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void UnderFirstARowThatCannotMatchGetsAWarning()
    {
        MinimizationResult result = Minimizer.Minimize("a,b,,y\n1,-,,1\n0,1,,0\n-,1,,1\n-,-,,0", InputFormat.Table, new() { Overlap = RowOverlap.First });
        Assert.Equal("LATTE017(4,1)", Assert.Single(result.Problems).Where());
        Assert.Equal(["1-1"], SourceTable.Parse(result.Function.ToText()).Rows);
    }

    [Fact]
    public void AnAxisNamedXIsNotSilentlyAny()
    {
        Assert.Equal("LATTE014(2,1)", Run.Warned("axis,,on\nx,,1\ny,,1", InputFormat.Table).Warning.Where());
        Assert.Contains("\n10 1\n", Minimized("axis{x|y},,on\nx,,1\ny,,0"));
    }

    [Fact]
    public void NamesWithSpacesGiveAPlaThatReadsBack() => Assert.Equal(1, Run.Table(Minimized("door open,the gear,,warn me\n1,in park,,1\n1,in_park,,0")).CubeCount);

    [Theory]
    [InlineData("", "LATTE015(1,1)", "empty")]
    [InlineData("a,b,y\n0,1,1", "LATTE015(1,1)", "where the outputs start")]
    [InlineData("0,1,,1\n1,1,,0", "LATTE015(1,1)", "must be a header")]
    [InlineData("a,,b,,y\n0,,1,,1", "LATTE015(1,6)", "second column without a name")]
    [InlineData("a,,,y\n0,1,,1\n1,1,,1", "LATTE012(2,3)", "column without a name")]
    [InlineData("a,a,,y\n0,1,,1", "LATTE015(1,3)", "Two columns")]
    [InlineData("a[7..4],,y\n0000,,1", "LATTE015(1,1)", "down to 0")]
    [InlineData("a[2000000000..0],,y\n0,,1", "LATTE015(1,1)", "down to 0")]
    [InlineData("a,,y", "LATTE012(1,1)", "no rows")]
    [InlineData("a,b,,y\n0,,,1", "LATTE012(2,3)", "could mean 0 or any")]
    [InlineData("a,b,,y\n0,1,,", "LATTE012(2,6)", "could mean 0 or any")]
    [InlineData("a,b,,y\n0,1,,1\n0,1", "LATTE012(3,1)", "has 2 cells")]
    [InlineData("v,,y\n<1,5,,1", "LATTE012(2,4)", "decimal comma")]
    [InlineData("a,,y\n\"0,,1", "LATTE012(2,1)", "never closed")]
    [InlineData("a b | y\n0 | 1 1", "LATTE012(2,1)", "2 cells before")]
    [InlineData("a,,y\n0,,1\n1,,0\nO,,1", "LATTE012(4,1)", "among truth values")]
    [InlineData("a,,y\nno,,1\nyse,,0", "LATTE012(3,1)", "among truth values")]
    [InlineData("a,,y\n0,,#NAME?", "LATTE012(2,4)", "spreadsheet's error")]
    [InlineData("a,,y\npark,,1\n!park,,0", "LATTE012(3,1)", "allows no value")]
    [InlineData("a{p|q},,y\nr,,1", "LATTE012(2,1)", "not among the words")]
    [InlineData("a,,y\n!p|q,,1", "LATTE012(2,1)", "how far the '!' reaches")]
    [InlineData("a,,y\np,,q|r", "LATTE012(2,4)", "An output has one value")]
    [InlineData("v,,y\n5-20,,1", "LATTE012(2,1)", "'5..20'")]
    [InlineData("v,,y\n<5,,1\nfast,,0", "LATTE012(3,1)", "not a number")]
    [InlineData("v,,y\n20..5,,1", "LATTE012(2,1)", "lower end first")]
    [InlineData("v,,y\n00,,1\n10,,0", "LATTE012(2,1)", "make the column a bus")]
    [InlineData("v;;y\n<1.000;;1", "LATTE012(2,1)", "between thousands")]
    [InlineData("v;;y\n<1,5;;1\n>2.5;;0", "LATTE012(3,1)", "one decimal mark")]
    [InlineData("op[3..0],,y\n0001,,1\n10,,1", "LATTE012(3,1)", "binary or decimal")]
    [InlineData("op[3..0],,y\n16,,1", "LATTE012(2,1)", "does not fit")]
    [InlineData("size{S|M|L},,n\nS,,1\nM,,2\nM,,3", "LATTE013(4,1)", "lines 3 and 4 both match size = M")]
    [InlineData("size{S|M|L},,n\nS,,1\nM,,2", "LATTE016(1,1)", "No row matches size = L")]
    [InlineData("v,,w\n<=5,,low\n>=6,,high", "LATTE016(1,1)", "No row matches v = 5.5")]
    [InlineData("a,,y\nb\uFFFDr,,1", "LATTE001(2,1)", "Save it as UTF-8")]
    public void LocatesFaults(string text, string where, string cause)
    {
        var problem = Run.Error(text, InputFormat.Table);
        Assert.Equal(where, problem.Where());
        Assert.Contains(cause, problem.Message);
    }

    private static string Minimized(string text, MinimizerOptions options = null) => Run.Clean(text, InputFormat.Table, options).ToText();
}
