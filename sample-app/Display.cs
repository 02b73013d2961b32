using System.Globalization;

namespace SampleApp;

internal static class Display
{
    /// <summary>Draws a number as a seven-segment display would show it.</summary>
    public static string Draw(int number)
    {
        string[] lines = ["", "", ""];
        foreach (char digit in number.ToString(CultureInfo.InvariantCulture))
        {
            Digit.Outputs lit = Digit.Evaluate((byte)(digit - '0'));
            lines[0] += $"  {Bar(lit.a)} ";
            lines[1] += $" {Post(lit.f)}{Bar(lit.g)}{Post(lit.b)}";
            lines[2] += $" {Post(lit.e)}{Bar(lit.d)}{Post(lit.c)}";
        }

        return string.Concat(lines.Select(line => line + Environment.NewLine));
    }

    private static char Bar(bool lit) => lit ? '_' : ' ';

    private static char Post(bool lit) => lit ? '|' : ' ';
}
