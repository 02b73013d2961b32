using System.Text;

namespace SampleApp;

internal static class Plot
{
    private const int Rows = 9;

    /// <summary>Draws a value over time, one step to a column.</summary>
    public static string Draw(double[] values, string label)
    {
        (double low, double high) = (values.Min(), values.Max());
        var text = new StringBuilder().AppendLine(label);
        for (int row = Rows - 1; row >= 0; row--)
        {
            string marks = string.Concat(values.Select(value => Math.Round((value - low) / (high - low) * (Rows - 1)) == row ? '*' : ' '));
            text.AppendLine($"{low + ((high - low) * row / (Rows - 1)),6:F2} |{marks}".TrimEnd());
        }

        return text.Append(' ', 7).Append('+').Append('-', values.Length).AppendLine("> step").ToString();
    }
}
