using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>The distinct laws of one output, and the error budget that goes with them.</summary>
internal sealed class OutputLaws
{
    /// <summary>The lattice stays within this share of the output's range of the file's laws.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>Of the tolerance, this much goes to taking nearly equal laws as one.</summary>
    private const double MergeTolerance = 0.25 * Tolerance;

    /// <summary>This much goes to the proof, and the rest to rounding.</summary>
    public const double ProofTolerance = 0.7 * Tolerance;

    /// <summary>A coefficient is written short, such as 0 for 1e-17, when that moves the output by less than this share.</summary>
    private const double Noise = 1e-12;

    private readonly List<double[]> _sourceLaws = [];
    private readonly Interval _range;
    private readonly double _span;

    public OutputLaws(CellComplex complex, int output)
    {
        Complex = complex;
        Output = output;
        _range = RangeFinder.Find(complex, SourceLaw);
        double[] level = Affine.Scaled(complex.Frame.One(), ValueAtCenter(complex.Cells[0]));
        double[][] centered = [.. complex.Cells.Select(cell => Affine.Difference(complex.Frame.Convert(SourceLaw(cell)), level))];
        double spread = _range.IsBounded ? _range.High - _range.Low : SpreadInBox(centered);

        // A constant output has no range to measure by, and a nearly constant one has less than its own rounding.
        _span = Math.Max(spread, Math.Max(1e-7 * Math.Abs(level[complex.Frame.Centers.Length]), 1e-100));

        LawOfCell = new int[centered.Length];
        for (int cell = 0; cell < centered.Length; cell++)
        {
            double[] law = Affine.Scaled(centered[cell], 1 / _span);
            complex.Work.Spend((long)Laws.Count * law.Length);
            LawOfCell[cell] = Laws.FindIndex(known => Affine.Distance(known, law) <= MergeTolerance);
            if (LawOfCell[cell] < 0)
            {
                LawOfCell[cell] = Laws.Count;
                Laws.Add(law);
                _sourceLaws.Add(SourceLaw(complex.Cells[cell]));
            }
        }
    }

    public CellComplex Complex { get; }

    public int Output { get; }

    /// <summary>The distinct laws in the frame's coordinates, in units of the output's range.</summary>
    public List<double[]> Laws { get; } = [];

    public int[] LawOfCell { get; }

    /// <summary>The law that the file gives a cell.</summary>
    public double[] SourceLaw(Cell cell) => Complex.Partition.Regions[cell.Region].Laws[Output];

    /// <summary>Writes terms over <see cref="Laws"/> as a lattice in the file's units, without the laws that none uses.</summary>
    public LatticeForm ToForm(List<ulong[]> terms, bool isMaxOfMins)
    {
        int[][] members = [.. terms.OrderBy(term => Bits.Count(term)).ThenBy(term => term, Comparer<ulong[]>.Create((a, b) => Bits.Compare(a, b))).Select(term => Bits.ToArray(term))];
        int[] used = [.. members.SelectMany(term => term).Distinct().OrderBy(law => law)];
        double[][] laws = [.. used.Select(law => Tidy(_sourceLaws[law]))];
        return new LatticeForm(
            isMaxOfMins,
            laws,
            [.. members.Select(term => Array.ConvertAll(term, law => Array.BinarySearch(used, law)))],
            new Interval(TidyLimit(_range.Low, laws), TidyLimit(_range.High, laws)),
            ErrorBound());
    }

    private double ValueAtCenter(Cell cell) => Affine.At(SourceLaw(cell), Complex.Frame.ToInputs(cell.Center));

    private double SpreadInBox(double[][] laws) =>
        Complex.Cells.Select((cell, i) => cell.Maximize(laws[i], Complex.Solver).Value).Max()
        + Complex.Cells.Select((cell, i) => cell.Maximize(Affine.Scaled(laws[i], -1), Complex.Solver).Value).Max();

    private double Reach(int coefficient) => coefficient < Complex.Frame.Centers.Length ? Complex.Frame.Reach(coefficient) : 1;

    private double[] Tidy(double[] law) => [.. law.Select((value, i) => Numbers.Tidy(value, Noise * _span / Reach(i)))];

    /// <summary>Where an output saturates, the saturation level is its limit, not the LP's rounded view of it.</summary>
    private double TidyLimit(double limit, double[][] laws)
    {
        double[]? level = Array.Find(laws, law => Affine.IsConstant(law) && Math.Abs(law[^1] - limit) <= ProofTolerance * _span);
        return level?[^1] ?? (Numbers.IsFinite(limit) ? Numbers.Tidy(limit, Noise * _span) : limit);
    }

    /// <summary>The tolerance, unless laws are so steep, or inputs so far from 0, that rounding takes more than its share.</summary>
    private double ErrorBound()
    {
        double solving = 2 * LinearProgram.FeasibilityTolerance * Laws.Max(Affine.Steepness);
        double evaluating = _sourceLaws.Max(law => 2.3e-16 * law.Length * law.Select((value, i) => Math.Abs(value) * Reach(i)).Sum()) / _span;
        return Numbers.RoundUp(_span * Math.Max(Tolerance, MergeTolerance + ProofTolerance + solving + evaluating));
    }
}
