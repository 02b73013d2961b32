namespace Latte.Cli.Tests.Reporting;

public class TablePageTests(Browser browser) : IClassFixture<Browser>
{
    /// <summary>For each cell of each map: its labels, its value, and whether a loop lies over it.</summary>
    private const string ReadMaps = """
        [...document.querySelectorAll('.map')].map(map => {
            const label = (cell, axis, other) => [...map.querySelectorAll('.label')].find(each => each.getAttribute(axis) === cell.getAttribute(axis) && each.getAttribute(other) < 0).textContent;
            const isLooped = cell => [...map.querySelectorAll('.loop rect')].some(loop => loop.isPointInFill(new DOMPoint(+cell.getAttribute('x'), +cell.getAttribute('y'))));
            return [...map.querySelectorAll('.value')].map(cell => `${label(cell, 'y', 'x')}${label(cell, 'x', 'y')} ${cell.textContent} ${+isLooped(cell)}`);
        })
        """;

    [BrowserFact]
    public Task TheLoopsOfAMapHoldTheOnesAndNoZero()
    {
        SourceTable source = RandomTables.Create(inputs: 6, outputs: 3, "fd", rowCount: 14, dashShare: 0.35, seed: 3);
        return browser.Show("six.pla", source, async page =>
        {
            string[][] maps = await page.EvaluateExpressionAsync<string[][]>(ReadMaps);
            Assert.Equal([64, 64, 64], maps.Select(cells => cells.Select(cell => cell[..6]).Distinct().Count()));
            foreach ((int output, string cell) in maps.SelectMany((cells, output) => cells.Select(cell => (output, cell))))
                Assert.Matches(source.At([.. cell[..6].Select(bit => bit == '1')])[output] switch { true => " 1 1$", false => " 0 0$", null => " - .$" }, cell);
        });
    }

    [BrowserFact]
    public Task ACubeShowsTheRowsThatItServes() => browser.Show("t.pla", ".i 3\n.o 2\n.ilb a b c\n.ob p q\n110 10\n111 10\n001 01\n011 01\n", async page =>
    {
        Assert.Equal(["p = a & b", "q = !a & c"], await page.Texts(".equation"));
        await page.HoverAsync(".equation [data-cube]");
        Assert.Equal(["110 10", "111 10", "11- 10"], await page.Texts(".lit code"));
        Assert.EndsWith("5, 6", await page.Text("#after .lit"));
        await page.HoverAsync("#before [data-line='8']");
        Assert.Equal(["011 01", "0-1 01"], await page.Texts(".lit code"));
        Assert.Matches(@"4 rows, 12 literals\n2 cubes, 4 literals\n\w+\. It has the lowest .*\n\d+ operations.*\nNone.*\nNot proven", await page.Text("#facts dd"));
    });

    [BrowserFact]
    public Task ADecisionTableKeepsItsWordsAsText() => browser.Show(
        "t.truth.csv", "<img src=x>,speed,,<b>alarm\na</text><img>,<5,,0\nb&c,-,,1\nc,>=5,,1\n", async page =>
        {
            Assert.Contains("a</text><img>,<5,,0", await page.Texts("#before code"));
            Assert.Contains("(<img src=x> is b&c)", await page.Text(".equation"));
            Assert.Equal(["<5", ">=5", "a</text><img>", "b&c", "c"], await page.Texts(".label"));
            Assert.Empty(await page.Texts("img, figcaption *"));
        });
}
