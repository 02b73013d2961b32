using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>One output of a controller as a lattice of affine laws.</summary>
/// <param name="IsMaxOfMins">True when it is the largest of the terms' minima, false for the smallest of their maxima.</param>
/// <param name="Laws">The distinct laws, in the file's units.</param>
/// <param name="Terms">For each term, its laws' indices.</param>
/// <param name="Range">The values that the output takes on the domain.</param>
/// <param name="ErrorBound">How far it may be from the file's law in any region.</param>
internal sealed record LatticeForm(bool IsMaxOfMins, double[][] Laws, int[][] Terms, Interval Range, double ErrorBound)
{
    public string FormName => IsMaxOfMins ? "max-min" : "min-max";

    public int LiteralCount => Terms.Sum(term => term.Length);

    /// <summary>The paper's measure of size: the laws' coefficients, and an index for each literal.</summary>
    public int ParameterCount => Laws.Sum(law => law.Length) + LiteralCount;

    /// <summary>The range, with the largest doubles in place of infinities. Evaluators clamp to it.</summary>
    public Interval Limits => new(Math.Max(Range.Low, double.MinValue), Math.Min(Range.High, double.MaxValue));

    public double At(ReadOnlySpan<double> point)
    {
        double sign = IsMaxOfMins ? 1 : -1;
        double largest = double.NegativeInfinity;
        foreach (int[] term in Terms)
        {
            double smallest = double.PositiveInfinity;
            foreach (int law in term)
                smallest = Math.Min(smallest, sign * Affine.At(Laws[law], point));
            largest = Math.Max(largest, smallest);
        }

        // Written so that a NaN from overflow ends up in range too.
        double value = sign * largest;
        return Math.Min(value > Limits.Low ? value : Limits.Low, Limits.High);
    }
}
