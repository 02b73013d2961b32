using Latte.Model;

namespace Latte.Geometry;

/// <summary>
/// Coordinates in which the whole domain fits between -1 and 1, so that tolerances follow the data's scale.
/// An unbounded domain gets there by homogeneous coordinates: the point <c>z</c> becomes the ray <c>(w z, w)</c>.
/// Facets and laws are then linear, min and max commute with the scaling, and a proof inside the box holds everywhere,
/// with an error bound that grows with <c>|z|</c> beyond 1.
/// </summary>
/// <param name="Centers">For each input, the value that maps to 0.</param>
/// <param name="Scales">For each input, the distance that maps to 1.</param>
/// <param name="IsHomogeneous">Whether the coordinate <c>w</c> follows the inputs.</param>
internal sealed record Frame(double[] Centers, double[] Scales, bool IsHomogeneous)
{
    public int Dimension => Centers.Length + (IsHomogeneous ? 1 : 0);

    /// <summary>An affine function of the file's inputs, as a function of this frame's coordinates.</summary>
    public double[] Convert(double[] function)
    {
        var result = new double[Dimension + 1];
        for (int i = 0; i < Centers.Length; i++)
            result[i] = function[i] * Scales[i];
        result[Centers.Length] = Affine.At(function, Centers);
        return result;
    }

    /// <summary>The function that is 1 at every input: a constant, or <c>w</c>.</summary>
    public double[] One()
    {
        var one = new double[Dimension + 1];
        one[Centers.Length] = 1;
        return one;
    }

    /// <summary>What a function's value at a point must be divided by to give its value at the inputs there.</summary>
    public double Weight(double[] point) => IsHomogeneous ? point[^1] : 1;

    public double[] ToInputs(double[] point)
    {
        double weight = Math.Max(Weight(point), 1e-12);
        return [.. Centers.Select((center, i) => Numbers.Tidy(center + (Scales[i] * point[i] / weight), 1e-10 * Scales[i]))];
    }

    /// <summary>How many times the box must grow to hold a point in the file's units; at least 1.</summary>
    public double Distance(double[] inputs) => Math.Max(1, inputs.Select((value, i) => Math.Abs(value - Centers[i]) / Scales[i]).Max());

    /// <summary>The largest magnitude that a coefficient is multiplied by inside the box: an input's, or 1 for the constant.</summary>
    public double Reach(int coefficient) => coefficient < Centers.Length ? Math.Abs(Centers[coefficient]) + Scales[coefficient] : 1;

    /// <summary>The most that the sizes of a function's terms add up to inside the box. Rounding errors are in proportion to it.</summary>
    public double Magnitude(double[] function) => function.Select((value, i) => Math.Abs(value) * Reach(i)).Sum();

    /// <summary>The most that a facet's value changes when the inputs are rounded to floats.</summary>
    public double FloatShift(double[] facet) => Numbers.FloatRounding * (Magnitude(facet) - Math.Abs(facet[^1]));

    /// <summary>A facet in the file's units, as the distance beyond it in this frame.</summary>
    public double[] ConvertFacet(double[] facet)
    {
        double[] converted = Convert(facet);
        return Affine.Steepness(converted) is double length and > 0 ? Affine.Scaled(converted, 1 / length) : converted;
    }
}
