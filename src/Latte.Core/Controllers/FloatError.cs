using Latte.Geometry;
using Latte.Model;

namespace Latte.Controllers;

/// <summary>What single precision adds to an error bound.</summary>
internal static class FloatError
{
    /// <summary>Between these sizes no product of an input and a gain leaves the range of a float.</summary>
    private const double Smallest = 1e-15;
    private const double Largest = 1e15;

    /// <summary>
    /// For a lattice that is computed in floats. Min and max add nothing. A law's coefficients and each of its sums are
    /// rounded, and a law that mirrors another inherits that one's error and rounds an offset and a sum as large as both.
    /// </summary>
    public static double OfArithmetic(IEnumerable<double[]> laws, Frame frame) => (frame.Centers.Length + 6) * Numbers.FloatRounding * laws.Max(frame.Magnitude);

    /// <summary>For a result that is computed in doubles and then rounded, and clamped to limits that are rounded inwards.</summary>
    public static double OfResult(OutputBounds output, IEnumerable<double[]> laws, Frame frame) =>
        2 * Numbers.FloatRounding * (output.Range.IsBounded ? Math.Max(-output.Range.Low, output.Range.High) : laws.Max(frame.Magnitude));

    /// <exception cref="ProblemException">The data's scale is beyond what a float holds.</exception>
    public static void CheckScale(Partition partition, Frame frame, double[] outputSpans)
    {
        bool fits = !frame.Scales.Where((scale, i) => scale < Smallest || frame.Reach(i) > Largest).Any()
            && partition.Regions.SelectMany(region => region.Laws).All(law => frame.Magnitude(law) <= Largest)
            && outputSpans.All(span => span is >= Smallest or <= 1e-100);
        if (!fits)
        {
            throw new ProblemException(
                ProblemKind.InvalidOption, SourcePosition.Start, $"The precision 'float' needs inputs and outputs whose sizes are from 1e-15 to 1e15. Change the units, or use 'double'.");
        }
    }
}
