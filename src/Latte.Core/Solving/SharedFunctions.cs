using Latte.Model;

namespace Latte.Solving;

/// <summary>
/// Gives functions that differ only by rounding the same bits, or those of the negative. Regions then meet without a
/// crack, and generated code stores each plane once.
/// </summary>
internal sealed class SharedFunctions
{
    /// <summary>Functions are looked up by their digits down to this share of their size.</summary>
    private const double Bucket = 1e-8;

    private const double Rounding = 1e-13;

    private readonly Dictionary<long[], double[]> _known = new(ArrayComparer<long>.Instance);

    public double[] Of(double[] function)
    {
        double size = RowBasis.Length(function);
        if (size == 0)
            return function;

        double sign = Math.Sign(Array.Find(function, value => Math.Abs(value) > 1e-3 * size));
        double[] turned = Affine.Scaled(function, sign);
        long[] key = [.. turned.Select(value => (long)Math.Round(value / size / Bucket)), BitConverter.DoubleToInt64Bits(1.1 * size) >> 28];
        if (!_known.TryGetValue(key, out double[]? first))
            _known.Add(key, first = turned);
        return Affine.Distance(first, turned) <= Rounding * size ? Affine.Scaled(first, sign) : function;
    }
}
