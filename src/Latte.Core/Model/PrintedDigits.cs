namespace Latte.Model;

/// <summary>How far a file's numbers may be from what they stood for, judging by the digits that they have.</summary>
internal sealed class PrintedDigits
{
    /// <summary>A number that needs more significant digits than this was printed in full.</summary>
    private const int MostDigits = 12;

    /// <summary>Short and whole numbers are meant exactly. Rounding shows as this many different fractions with as many digits.</summary>
    private const int Evidence = 4;

    private static readonly Format Exact = new(0, 0);

    private readonly Format[] _columns;

    /// <param name="rows">Affine functions that were printed alike.</param>
    /// <param name="width">The length of each.</param>
    public PrintedDigits(IReadOnlyCollection<double[]> rows, int width)
    {
        Format? all = Recognize(rows.SelectMany(row => row));
        _columns = [.. Enumerable.Range(0, width).Select(i => all is null ? Exact : Recognize(rows.Select(row => row[i])) ?? all)];
    }

    /// <summary>For each coefficient of a row, the most that rounding can have moved it.</summary>
    public double[] ErrorsOf(double[] row) => [.. row.Select((value, i) => Math.Max(_columns[i].Absolute, _columns[i].Relative * Math.Abs(value)))];

    /// <summary>Fixed decimals bound the absolute error and significant digits the relative one. Whichever was not used comes out smaller.</summary>
    private static Format? Recognize(IEnumerable<double> numbers)
    {
        double[] sizes = [.. numbers.Select(Math.Abs).Where(size => size > 1e-100).Distinct()];
        (int mostDigits, int lastPlace, int longOnes) = (0, int.MaxValue, 0);
        foreach (double size in sizes)
        {
            int firstPlace = (int)Math.Floor(Math.Log10(size) + 1e-14);
            int digits = CountDigits(size / Math.Pow(10, firstPlace));
            if (digits > MostDigits)
                return sizes.Length >= Evidence && Array.TrueForAll(sizes, other => (float)other == other) ? new Format(0, Numbers.FloatRounding) : null;
            (mostDigits, lastPlace) = (Math.Max(mostDigits, digits), Math.Min(lastPlace, firstPlace + 1 - digits));
            longOnes += digits >= Evidence && digits > firstPlace + 1 ? 1 : 0;
        }

        return longOnes < Evidence ? null : new Format(0.5 * PowerOfTen(lastPlace), 0.5 * PowerOfTen(1 - mostDigits));
    }

    /// <summary>Allows for the last bits, which a change of units after the rounding leaves behind.</summary>
    private static int CountDigits(double mantissa)
    {
        int digits = 1;
        for (; digits <= MostDigits && Math.Abs(mantissa - Math.Round(mantissa)) > 4e-15 * mantissa; digits++)
            mantissa *= 10;
        return digits;
    }

    /// <summary>Math.Pow may differ in its last bit between platforms.</summary>
    private static double PowerOfTen(int exponent) => Numbers.TryParse(Invariant($"1e{exponent}"), out double power) ? power : 0;

    private sealed record Format(double Absolute, double Relative);
}
