using System.Globalization;

namespace Latte.Support;

/// <summary>Floating-point text that is the same in every culture and on every runtime.</summary>
internal static class Numbers
{
    /// <summary>The largest relative error of rounding to a float.</summary>
    public const double FloatRounding = 1.0 / (1 << 24);

    public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);

    /// <summary>For hot loops: Math.Min takes care of NaN and of the sign of zero, and is slow for it.</summary>
    public static double Smaller(double a, double b) => a < b ? a : b;

    public static double Larger(double a, double b) => a > b ? a : b;

    /// <summary>The largest power of two that is at most a positive number.</summary>
    public static double PowerOfTwoBelow(double value) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & (0x7FFL << 52));

    /// <summary>Within 0.01 of the logarithm, and the same on every platform, which Math.Log is not.</summary>
    public static double RoughLog2(double value)
    {
        double fraction = (value / PowerOfTwoBelow(value)) - 1;
        return (BitConverter.DoubleToInt64Bits(value) >> 52) - 1023 + (fraction * (1.34 - (0.34 * fraction)));
    }

    /// <summary>Few digits that read back as the same double. "R" would do, but not on .NET Framework.</summary>
    public static string Exact(double value)
    {
        for (int digits = 15; digits < 17; digits++)
        {
            string text = Rounded(value, digits);
            if (TryParse(text, out double back) && back == value)
                return text;
        }

        return Rounded(value, 17);
    }

    public static string Exact(float value) =>
        Enumerable.Range(6, 3).Select(digits => Rounded(value, digits)).FirstOrDefault(text => TryParse(text, out double back) && (float)back == value) ?? Rounded(value, 9);

    public static string Rounded(double value, int digits) =>
        value == 0 ? "0" : value.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A short decimal within <paramref name="slack"/> of the value: 1 for 1.0000000000000002.</summary>
    public static double Tidy(double value, double slack)
    {
        if (Math.Abs(value) <= slack)
            return 0;
        double brief = Round(value, 8);
        return Math.Abs(brief - value) <= slack ? brief : value;
    }

    /// <summary>The smallest number of two significant digits that is at least this positive value, but for rounding.</summary>
    public static double RoundUp(double value)
    {
        double nearest = Round(value, 2);
        return nearest >= value * (1 - 1e-9) ? nearest : Round(nearest + Math.Pow(10, Math.Floor(Math.Log10(value)) - 1), 2);
    }

    /// <summary>Parses a finite number.</summary>
    public static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && IsFinite(value);

    private static double Round(double value, int digits) => TryParse(Rounded(value, digits), out double rounded) ? rounded : value;
}
