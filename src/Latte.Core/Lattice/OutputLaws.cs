using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>The distinct laws of one output at some tolerance, and the error budget that goes with them.</summary>
internal sealed class OutputLaws
{
    /// <summary>A coefficient is written short, such as 0 for 1e-17, when that moves the output by less than this share.</summary>
    private const double Noise = 1e-12;

    private readonly double _tolerance;

    /// <param name="scale">The output.</param>
    /// <param name="tolerance">How far a form may be from the file's laws, as a share of the output's range.</param>
    public OutputLaws(OutputScale scale, double tolerance)
    {
        (Scale, _tolerance) = (scale, tolerance);
        LawOfCell = new int[scale.CellLaws.Length];
        for (int cell = 0; cell < LawOfCell.Length; cell++)
        {
            double[] law = scale.CellLaws[cell];
            Complex.Work.Spend(2L * Laws.Count);
            LawOfCell[cell] = Laws.FindIndex(known => Math.Abs(known[0] - law[0]) <= MergeTolerance && Affine.Distance(known, law) <= MergeTolerance);
            if (LawOfCell[cell] < 0)
            {
                LawOfCell[cell] = Laws.Count;
                Laws.Add(law);
                SourceLaws.Add([.. scale.SourceLaw(cell).Select((value, i) => Numbers.Tidy(value, Noise * scale.Span / Complex.Frame.Reach(i)))]);
            }
        }

        Range = new Interval(TidyLimit(scale.Range.Low), TidyLimit(scale.Range.High));
    }

    public OutputScale Scale { get; }

    public CellComplex Complex => Scale.Complex;

    /// <summary>The part of the tolerance that goes to the proof, which compares with each cell's own law. The rest goes to rounding.</summary>
    public double ProofTolerance => 0.95 * _tolerance;

    /// <summary>The distinct laws in the frame's coordinates, in units of the output's range.</summary>
    public List<double[]> Laws { get; } = [];

    /// <summary>The same laws in the file's units.</summary>
    public List<double[]> SourceLaws { get; } = [];

    public int[] LawOfCell { get; }

    public Interval Range { get; }

    /// <summary>The tolerance, unless laws are so steep, or inputs so far from 0, that rounding takes more than its share.</summary>
    public double ErrorBound
    {
        get
        {
            double solving = 2 * LinearProgram.FeasibilityTolerance * Laws.Max(Affine.Steepness);
            double evaluating = SourceLaws.Max(law => 2.3e-16 * law.Length * Complex.Frame.Magnitude(law)) / Scale.Span;
            return Numbers.RoundUp(Scale.Span * Math.Max(0.99 * _tolerance, ProofTolerance + solving + evaluating));
        }
    }

    private double MergeTolerance => 0.25 * _tolerance;

    /// <summary>Adds a cell's law plus a multiple of the distance beyond one of its facets, and returns its index.</summary>
    public int AddTurned(Cell cell, int facet, double slope)
    {
        double[] source = cell.SourceFacets[facet];
        double sourceSlope = slope * Scale.Span / Affine.Steepness(Complex.Frame.Convert(source));
        Laws.Add(Affine.Difference(Laws[LawOfCell[cell.Cell]], Affine.Scaled(cell.Facets[facet], -slope)));
        SourceLaws.Add(Affine.Difference(SourceLaws[LawOfCell[cell.Cell]], Affine.Scaled(source, -sourceSlope)));
        return Laws.Count - 1;
    }

    /// <summary>Whether a law is the constant at one end of the range, which a final clamp gives for free.</summary>
    public bool Saturates(int law) => Range.EndsAt(SourceLaws[law]);

    /// <summary>Where an output saturates, the saturation level is its limit, not the LP's rounded view of it.</summary>
    private double TidyLimit(double limit)
    {
        double[]? level = SourceLaws.Find(law => Affine.IsConstant(law) && Math.Abs(law[^1] - limit) <= ProofTolerance * Scale.Span);
        return level?[^1] ?? (Numbers.IsFinite(limit) ? Numbers.Tidy(limit, Noise * Scale.Span) : limit);
    }
}
