using PuppeteerSharp;

namespace Latte.Cli.Tests.Reporting;

public class ControllerPageTests(Browser browser) : IClassFixture<Browser>
{
    private const int JumpColour = 0xE0122F;
    private const int HoleColour = 0xB400C8;
    private const int HottestColour = 0xFBE96A;

    [BrowserFact]
    public Task AnMpcProblemShowsItsRegionsItsSurfaceAndARun() => browser.Show("plant.mpc.json", Repository.Data("double-integrator-n10.mpc.json"), async page =>
    {
        await AssertReadouts(page, SourcePartition.Parse(Repository.Data("double-integrator-n10.pwa.json")));
        Assert.Equal(["137 of 137 regions, 27 of 27 laws", "domain's edge", "closed-loop run"], await page.Texts("#legend span"));
        Assert.InRange(await page.Pixels(1, HottestColour), 20_000, 60_000);
        Assert.Equal(["speed", "position", "velocity", "force"], await page.Texts("#signals figcaption"));
        Assert.Matches(@"2,073 parameters\n.*133 parameters\nLattice\. A call .*\n63 operations .* 416 bytes .*\nforce is within 2e-06 .*\nNot proven", await page.Text("#facts dd"));
    });

    [BrowserFact]
    public Task OneInputGivesTheCurve() => browser.Show("f.pwa.json", Repository.Data("paper-example-1.pwa.json"), async page =>
    {
        await AssertReadouts(page, SourcePartition.Parse(Repository.Data("paper-example-1.pwa.json")));
        Assert.EndsWith("region 3\nf = 2, by law 3: 2", await page.PointAt(0.5, 0.5));
        Assert.Contains("Proven minimum.", await page.Text("#facts"));
    }, ["--effort", "exact"]);

    [BrowserFact]
    public Task MoreInputsGiveAxesAndSliders() => browser.Show("servo.pwa.json", Repository.Data("servo-3d.pwa.json"), async page =>
    {
        var source = SourcePartition.Parse(Repository.Data("servo-3d.pwa.json"));
        await page.SelectAsync("#across", "2");
        await page.Slide(0, 0.2);
        Assert.Equal([source.Inputs[0].Name], await page.Texts("#sliders label:not([hidden]) span:first-child"));
        Assert.Equal(0.2, (await page.PointAt(0.4, 0.4)).Numbers()[0]);
        await AssertReadouts(page, source);

        double[] corner = (await page.PointAt(0.5, 0.4)).Numbers();
        await page.Mouse.DownAsync();
        double[] opposite = (await page.PointAt(0.6, 0.5)).Numbers();
        await page.Mouse.UpAsync();
        Assert.InRange((await page.PointAt(0.9, 0.2)).Numbers()[2], corner[2], opposite[2]);
        await page.ClickAsync("#reset");
        Assert.Equal(corner, (await page.PointAt(0.5, 0.4)).Numbers());
    });

    [BrowserFact]
    public Task JumpsAndHolesAreMarked() => browser.Show("tiles.pwa.json", Tiles(5, 2, (x, y) => (x, y) == (1, 1) ? null : x >= 3 && y >= 2 ? 2 : 0), async page =>
    {
        Assert.Equal(["domain's edge", "jump", "hole"], (await page.Texts("#legend span"))[1..]);
        Assert.Matches("LATTE023.*\n.*LATTE025", await page.Text(".warning"));
        Assert.InRange(await page.Pixels(0, JumpColour), 600, 1600);
        Assert.InRange(await page.Pixels(0, HoleColour), 300, 2000);
        Assert.EndsWith("no region holds this point", await page.PointAt(0.39, 0.63));
    });

    [BrowserFact]
    public Task ACurveMarksThemToo() => browser.Show("steps.pwa.json", SourcePartition.OfIntervals((0, 1, 1, 0), (1, 2, -1, 3), (3, 4, 0, 0.5)), async page =>
        Assert.Equal(["domain's edge", "jump", "hole"], (await page.Texts("#legend span"))[1..]));

    [BrowserFact]
    public Task AFaultOutsideTheSliceIsOneClickAway()
    {
        SourcePartition flat = Tiles(2, 3, (_, _) => 0);
        SourceRegion raised = flat.Regions[0] with { Offsets = [0, 1, 0, 1, -1, 2], Constants = [3] };
        return browser.Show("deep.pwa.json", flat with { Regions = [.. flat.Regions, raised] }, async page =>
        {
            Assert.Equal(0, await page.Pixels(0, JumpColour));
            await page.ClickAsync(".fault");
            Assert.NotEqual(0, await page.Pixels(0, JumpColour));
        });
    }

    [BrowserFact]
    public Task ThreeThousandRegionsAreAllThere()
    {
        SourcePartition source = Tiles(55, 2, (x, y) => ((x / 11) + (y / 5)) % 3);
        return browser.Show("many.pwa.json", source, async page =>
        {
            Assert.StartsWith("3025 of 3025 regions, 3 of 3 laws", await page.Text("#legend"));
            await AssertReadouts(page, source);
        });
    }

    [BrowserFact]
    public Task ATrackingRunReachesItsReference() => browser.Show("Hoist.mpc.json", File.ReadAllText(Path.Combine(Repository.Root, "sample-app", "Hoist.mpc.json")), async page =>
    {
        double[] end = await page.EvaluateExpressionAsync<double[]>("(signal => [signal.reference, signal.values.at(-1)])(JSON.parse(document.getElementById('data').textContent).run.signals[0])");
        Assert.Equal(8, end[0], 1e-6);
        Assert.Equal(8, end[1], 0.01);
    });

    [BrowserFact]
    public Task NamesStayText()
    {
        string[] names = ["</script><img src=x onerror=alert(1)>", "<!--<script> & \"{0}\"", "<b>\u00E9\U0001F642"];
        SourcePartition source = Tiles(2, 3, (x, _) => x) with { Inputs = [.. names.Select(name => new SourceColumn(name))], Outputs = [new("<i>u")] };
        return browser.Show("a&amp;b.pwa.json", source, async page =>
        {
            Assert.Equal(names, await page.Texts("#across option"));
            Assert.Equal("a&amp;b.pwa.json", await page.Text("h1"));
            Assert.Contains("<i>u is within", await page.Text("#facts"));
            Assert.StartsWith(names[0], await page.PointAt(0.4, 0.4));
            Assert.Empty(await page.Texts("img, #facts i, .warning *, #readout *"));
        });
    }

    /// <summary>Unit squares, or cubes, on which the output is a gentle slope plus a level. Null leaves one out.</summary>
    private static SourcePartition Tiles(int count, int inputs, Func<int, int, double?> level) => new(
    [
        .. from x in Enumerable.Range(0, count)
           from y in Enumerable.Range(0, count)
           where level(x, y) is not null
           select new SourceRegion(
               RandomPlants.Entries(2 * inputs, inputs, (side, i) => side / 2 == i ? (2 * (side % 2)) - 1 : 0),
               [.. new double[] { -x, x + 1, -y, y + 1, 0, 1 }.Take(2 * inputs)],
               [[.. Enumerable.Repeat(0.1, inputs)]],
               [level(x, y).Value]),
    ]);

    /// <summary>Wherever the mouse is, the page gives what a scan of the regions does, to the digits that it prints.</summary>
    private static async Task AssertReadouts(IPage page, SourcePartition source)
    {
        var random = new Random(1);
        int inside = 0;
        for (int i = 0; i < 25; i++)
        {
            double[] shown = (await page.PointAt(0.14 + (0.82 * random.NextDouble()), 0.04 + (0.84 * random.NextDouble()))).Numbers();
            double[] expected = source.At(shown[..source.InputCount]) ?? [];
            Assert.Equal(expected, shown[source.InputCount..], (a, b) => Math.Abs(a - b) < 5e-3);
            inside += expected.Length;
        }

        Assert.InRange(inside, 8, 25);
    }
}
