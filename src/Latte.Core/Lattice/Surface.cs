using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>A point, with the laws that are at or above the function there, and those at or below.</summary>
internal sealed record Sample(double[] Point, ulong[] Above, ulong[] Below);

/// <summary>One output's graph, or its negative, and how every law lies against it on every cell.</summary>
internal sealed class Surface
{
    private const double Tolerance = OutputLaws.ProofTolerance;

    private readonly double[][] _laws;
    private readonly Crossings _rising;
    private readonly Crossings _sinking;

    public Surface(OutputLaws source)
        : this(source, [.. source.Laws], new Crossings(source), new Crossings(source))
    {
        for (int cell = 0; cell < CellCount; cell++)
            ClassifyWithoutSolving(cell);
    }

    private Surface(OutputLaws source, double[][] laws, Crossings rising, Crossings sinking)
    {
        Source = source;
        _laws = laws;
        _rising = rising;
        _sinking = sinking;
    }

    public OutputLaws Source { get; }

    public CellComplex Complex => Source.Complex;

    public int CellCount => Complex.Cells.Count;

    public int LawCount => _laws.Length;

    public Surface Negated() => new(Source, [.. _laws.Select(law => Affine.Scaled(law, -1))], _sinking, _rising);

    /// <summary>How far a law is above the function, on a cell.</summary>
    public double[] Height(int cell, int law) => Affine.Difference(_laws[law], _laws[Source.LawOfCell[cell]]);

    /// <summary>
    /// Samples use half the tolerance of the proofs, so that a counterexample from an LP, however narrow,
    /// clearly rules out what it refuted.
    /// </summary>
    public Sample SampleAt(int cell, double[] point)
    {
        var sample = new Sample(point, new ulong[Bits.WordsFor(LawCount)], new ulong[Bits.WordsFor(LawCount)]);
        double value = Affine.At(_laws[Source.LawOfCell[cell]], point);
        for (int law = 0; law < LawCount; law++)
        {
            double height = Affine.At(_laws[law], point) - value;
            if (height >= -Tolerance / 2)
                Bits.Set(sample.Above, law);
            if (height <= Tolerance / 2)
                Bits.Set(sample.Below, law);
        }

        Complex.Work.Spend((long)LawCount * (point.Length + 2));
        return sample;
    }

    /// <summary>Whether one of the laws stays at or below the function on a whole cell.</summary>
    public bool AnyStaysBelow(int cell, ulong[] laws)
    {
        if (Bits.Overlap(laws, _rising.Never[cell]))
            return true;
        foreach (int law in Bits.Members(laws))
        {
            if (!Crosses(_rising, 1, cell, law))
                return true;
        }

        return false;
    }

    /// <summary>Whether a law is below the function anywhere on a cell.</summary>
    public bool SinksBelow(int cell, int law) => Crosses(_sinking, -1, cell, law);

    /// <summary>How many of the laws are not yet known to stay at or above the function on a cell.</summary>
    public int CountMaySink(int cell, ulong[] laws)
    {
        int count = 0;
        for (int w = 0; w < laws.Length; w++)
            count += Bits.Count(laws[w] & ~_sinking.Never[cell][w]);
        return count;
    }

    private bool Crosses(Crossings known, double sign, int cell, int law)
    {
        if (!Bits.Has(known.Never[cell], law) && !Bits.Has(known.Somewhere[cell], law))
        {
            double most = Complex.Cells[cell].Maximize(Affine.Scaled(Height(cell, law), sign), Complex.Solver).Value;
            Bits.Set(most > Tolerance ? known.Somewhere[cell] : known.Never[cell], law);
        }

        return Bits.Has(known.Somewhere[cell], law);
    }

    /// <summary>The bounding box and the extreme points settle most pairs of a cell and a law.</summary>
    private void ClassifyWithoutSolving(int index)
    {
        Cell cell = Complex.Cells[index];
        Complex.Work.Spend((long)LawCount * (cell.Extremes.Length + 4) * cell.Center.Length);
        for (int law = 0; law < LawCount; law++)
        {
            double[] height = Height(index, law);
            if (cell.Ceiling(height) <= Tolerance)
                Bits.Set(_rising.Never[index], law);
            if (cell.Ceiling(Affine.Scaled(height, -1)) <= Tolerance)
                Bits.Set(_sinking.Never[index], law);
            foreach (double[] extreme in cell.Extremes)
            {
                double value = Affine.At(height, extreme);
                if (Math.Abs(value) > Tolerance)
                    Bits.Set((value > 0 ? _rising : _sinking).Somewhere[index], law);
            }
        }
    }

    /// <summary>For each cell, the laws known to pass the function on one side somewhere, and those known never to.</summary>
    private sealed class Crossings(OutputLaws source)
    {
        public ulong[][] Somewhere { get; } = Blank(source);

        public ulong[][] Never { get; } = Blank(source);

        private static ulong[][] Blank(OutputLaws source) => [.. source.LawOfCell.Select(_ => new ulong[Bits.WordsFor(source.Laws.Count)])];
    }
}
