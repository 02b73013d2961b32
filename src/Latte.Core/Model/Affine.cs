using System.Runtime.CompilerServices;

namespace Latte.Model;

/// <summary>An affine function is an array: a gain for each input, then the constant.</summary>
internal static class Affine
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(double[] function, ReadOnlySpan<double> point)
    {
        double value = function[^1];
        for (int i = 0; i < function.Length - 1; i++)
            value += function[i] * point[i];
        return value;
    }

    public static bool IsConstant(double[] function) => Array.FindIndex(function, 0, function.Length - 1, gain => gain != 0) < 0;

    /// <summary>The function <c>a - b + constant</c>.</summary>
    public static double[] Difference(double[] a, double[] b, double constant = 0)
    {
        var result = new double[a.Length];
        for (int i = 0; i < result.Length; i++)
            result[i] = a[i] - b[i];
        result[^1] += constant;
        return result;
    }

    /// <summary>The function <c>factor * function + constant</c>.</summary>
    public static double[] Scaled(double[] function, double factor, double constant = 0)
    {
        var result = new double[function.Length];
        for (int i = 0; i < result.Length; i++)
            result[i] = factor * function[i];
        result[^1] += constant;
        return result;
    }

    /// <summary>The Euclidean length of the gains.</summary>
    public static double Steepness(double[] function)
    {
        double sum = 0;
        for (int i = 0; i < function.Length - 1; i++)
            sum += function[i] * function[i];
        return Math.Sqrt(sum);
    }

    /// <summary>The most that two functions differ while every input is between -1 and 1.</summary>
    public static double Distance(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += Math.Abs(a[i] - b[i]);
        return sum;
    }

    /// <summary>
    /// A constraint, loosened by a slack, as it looks from within a plane. Stating the plane as two more rows instead
    /// would leave an LP nearly singular. One that is within a small angle of the plane becomes a constant.
    /// </summary>
    public static double[] Within(double[] plane, double[] constraint, double slack, double parallel)
    {
        double cosine = At(constraint, plane) - constraint[^1];
        double[] projected = Difference(constraint, Scaled(plane, cosine), -slack);
        if (Steepness(projected) < parallel)
            Array.Clear(projected, 0, projected.Length - 1);
        return projected;
    }

    /// <summary>The function that returns one input, times a sign, plus a constant.</summary>
    public static double[] Axis(int dimension, int input, double sign, double constant = 0)
    {
        var function = new double[dimension + 1];
        function[input] = sign;
        function[dimension] = constant;
        return function;
    }
}
