using Latte.Model;

namespace Latte.Geometry;

/// <summary>Finds the values that a piecewise affine function takes on a domain.</summary>
internal static class RangeFinder
{
    /// <summary>Along an unbounded direction, a slope below this share of the function's size is rounding noise.</summary>
    private const double Noise = 1e-11;

    /// <param name="complex">The domain.</param>
    /// <param name="functionOf">The function on each cell, in the file's units.</param>
    public static Interval Find(CellComplex complex, Func<int, double[]> functionOf)
    {
        double[][] functions = [.. complex.Cells.Select(cell => complex.Frame.Convert(functionOf(cell.Cell)))];
        double noise = Noise * functions.Max(Affine.Steepness);
        return new Interval(
            -Highest(complex, [.. functions.Select(function => Affine.Scaled(function, -1))], noise),
            Highest(complex, functions, noise));
    }

    /// <summary>In homogeneous coordinates the value is a ratio, so this is Dinkelbach's iteration.</summary>
    private static double Highest(CellComplex complex, double[][] functions, double noise)
    {
        Frame frame = complex.Frame;
        double highest = complex.Cells.Select((cell, i) => Affine.At(functions[i], cell.Center) / frame.Weight(cell.Center)).Max();
        for (int i = 0; i < functions.Length; i++)
        {
            while (true)
            {
                double[] surplus = Affine.Difference(functions[i], Affine.Scaled(frame.One(), highest));
                if (complex.Cells[i].Ceiling(surplus) <= 0)
                    break;
                (double[] point, double value) = complex.Cells[i].Maximize(surplus, complex.Solver);
                if (value <= (frame.IsHomogeneous ? noise : 0))
                    break;
                if (frame.Weight(point) < 1e-10)
                    return double.PositiveInfinity;

                double higher = Affine.At(functions[i], point) / frame.Weight(point);
                if (higher <= highest)
                    break;
                highest = higher;
            }
        }

        return highest;
    }
}
