using System.Text;
using Latte.Reading;

namespace Latte.Core.Tests.Reading;

public class TextFileTests
{
    private const string Text = "gr\u00F6\u00DFe,\u20AC,,\u0153il\r\n";

    public TextFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("windows-1252")]
    public void DecodesWithOrWithoutAMark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Text, TextFile.Decode(encoding.GetBytes(Text)));
        Assert.Equal(Text, TextFile.Decode([.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]));
    }

    [Fact]
    public void AnotherCodePageIsAnErrorInANameAndHarmlessInAComment()
    {
        Assert.Equal("LATTE001(3,6)", Run.Error(Cyrillic(".i 1\n.o 1\n.ilb \u0432\u0445\u043E\u0434\n1 1"), InputFormat.Pla).Where());
        Assert.Equal(1, Run.Table(Cyrillic(".i 1\n.o 1\n# \u0432\u0445\u043E\u0434\n1 1")).CubeCount);

        static string Cyrillic(string text) => TextFile.Decode(Encoding.GetEncoding(1251).GetBytes(text));
    }

    [Fact]
    public void AnEditorsUnsavedTextIsNotReplacedByTheFile()
    {
        using var folder = new TempFolder();
        Assert.Equal("b\uFFFD", TextFile.Recover(folder.Write("a.pla", "a\u00E9"), "b\uFFFD"));
    }
}
