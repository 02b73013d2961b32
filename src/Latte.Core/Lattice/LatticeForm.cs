using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>An output, on a convex part of the domain or all of it, as one lattice of affine laws.</summary>
/// <param name="IsMaxOfMins">True when it is the largest of the terms' minima, false for the smallest of their maxima.</param>
/// <param name="Laws">The distinct laws, in the file's units.</param>
/// <param name="Terms">For each term, its laws' indices.</param>
internal sealed record LatticeForm(bool IsMaxOfMins, double[][] Laws, int[][] Terms)
{
    /// <summary>After exact effort: no lattice of the output's laws has fewer literals.</summary>
    public long? LowerBound { get; init; }

    public string FormName => IsMaxOfMins ? "max-min" : "min-max";

    public int LiteralCount => Terms.Sum(term => term.Length);

    /// <summary>The paper's measure of size: the coefficients, and an index for each literal.</summary>
    public int ParameterCount => Laws.Sum(law => law.Length) + LiteralCount;

    /// <summary>Writes terms over an output's laws as a lattice, without the laws that none uses.</summary>
    public static LatticeForm Of(OutputLaws laws, int[][] terms, bool isMaxOfMins)
    {
        int[] used = [.. terms.SelectMany(term => term).Distinct().OrderBy(law => law)];
        int[][] renumbered = [.. terms.Select(term => Array.ConvertAll(term, law => Array.BinarySearch(used, law)))];
        return new LatticeForm(isMaxOfMins, [.. used.Select(law => laws.SourceLaws[law])], renumbered);
    }

    public double At(ReadOnlySpan<double> point)
    {
        (double sign, double largest) = (IsMaxOfMins ? 1 : -1, double.NegativeInfinity);
        foreach (int[] term in Terms)
        {
            double smallest = double.PositiveInfinity;
            foreach (int law in term)
                smallest = Math.Min(smallest, sign * Affine.At(Laws[law], point));
            largest = Math.Max(largest, smallest);
        }

        return sign * largest;
    }

    /// <summary>The terms that give the same values once they are clamped to a range: the clamp does the work of the constants at its ends.</summary>
    public int[][] TermsBeforeClamp(Interval range)
    {
        (double idle, double absorbing) = IsMaxOfMins ? (range.High, range.Low) : (range.Low, range.High);
        int[][] terms = [.. Terms.Where(term => !term.Any(law => IsLevel(law, absorbing))).Select(term => Array.FindAll(term, law => !IsLevel(law, idle)))];
        return terms.Length == 0 || terms.Any(term => term.Length == 0) ? Terms : terms;
    }

    private bool IsLevel(int law, double level) => Affine.IsConstant(Laws[law]) && Laws[law][^1] == level;
}
