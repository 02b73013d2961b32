using System.Globalization;
using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace Latte.Cli.Tests.Reporting;

internal static class PageExtensions
{
    public static Task<string[]> Texts(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    public static async Task<string> Text(this IPage page, string selector) => string.Join('\n', await page.Texts(selector));

    /// <summary>Moves the mouse to a place in the first picture, given in shares of its size from the top left, and returns what the page says.</summary>
    public static async Task<string> PointAt(this IPage page, double across, double down)
    {
        BoundingBox box = await (await page.QuerySelectorAsync("#pictures canvas")).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + ((decimal)across * box.Width), box.Y + ((decimal)down * box.Height));
        return await page.Text("#readout");
    }

    public static Task Slide(this IPage page, int input, double value) => page.EvaluateFunctionAsync(
        "(input, value) => Object.assign(document.querySelectorAll('#sliders input')[input], { value }).dispatchEvent(new Event('input'))", input, value);

    /// <summary>How many pixels of a canvas have a colour.</summary>
    public static Task<int> Pixels(this IPage page, int canvas, int colour) => page.EvaluateFunctionAsync<int>(
        """
        (index, colour) => {
            const canvas = document.querySelectorAll('canvas')[index], copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
            copy.drawImage(canvas, 0, 0);
            const bytes = new DataView(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
            return Array.from({ length: bytes.byteLength / 4 }, (_, i) => bytes.getUint32(4 * i) >>> 8).filter(pixel => pixel === colour).length;
        }
        """,
        canvas,
        colour);

    /// <summary>The numbers that follow an equals sign: the inputs, and then any outputs.</summary>
    public static double[] Numbers(this string readout) => [.. Regex.Matches(readout, @"= (-?[\d.]+(e[-+]?\d+)?)").Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
}
