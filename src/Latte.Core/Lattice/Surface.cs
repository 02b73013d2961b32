using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>A point of a piece, with the laws that are at or above the function there, and those at or below.</summary>
internal sealed record Sample(int Piece, double[] Point, ulong[] Above, ulong[] Below);

/// <summary>One output's graph over some pieces of its cells, or its negative, and how some of its laws lie against it on each.</summary>
internal sealed class Surface
{
    /// <summary>In the output's range for each unit of the frame. What needs a steeper law is a jump.</summary>
    private const double SteepestBridge = 1e4;

    private readonly double _sign;
    private readonly List<double[]> _laws;
    private readonly Crossings _rising;
    private readonly Crossings _sinking;

    /// <param name="source">The output.</param>
    /// <param name="pieces">Where a lattice must equal it.</param>
    /// <param name="laws">The laws that the lattice may use. Here a law is known by its place in this list.</param>
    /// <param name="mostBridges">How many laws <see cref="Bridge"/> may add.</param>
    public Surface(OutputLaws source, IReadOnlyList<Piece> pieces, int[] laws, int mostBridges)
        : this(source, pieces, laws, 1, new Crossings(pieces.Count, laws.Length + mostBridges), new Crossings(pieces.Count, laws.Length + mostBridges))
    {
        for (int piece = 0; piece < pieces.Count; piece++)
            ClassifyWithoutSolving(piece);
    }

    private Surface(OutputLaws source, IReadOnlyList<Piece> pieces, IEnumerable<int> laws, double sign, Crossings rising, Crossings sinking)
    {
        (Source, Pieces, LawNumbers) = (source, pieces, [.. laws]);
        (_sign, _rising, _sinking) = (sign, rising, sinking);
        _laws = [.. laws.Select(law => Affine.Scaled(source.Laws[law], sign))];
    }

    public OutputLaws Source { get; }

    public CellComplex Complex => Source.Complex;

    public IReadOnlyList<Piece> Pieces { get; }

    /// <summary>Each law's index in <see cref="Source"/>.</summary>
    public List<int> LawNumbers { get; }

    /// <summary>The most laws that there can be, and so the width of a set of them.</summary>
    public int Capacity => _rising.Capacity;

    public double Tolerance => Source.ProofTolerance;

    public Surface Negated() => new(Source, Pieces, LawNumbers, -_sign, _sinking, _rising);

    /// <summary>How far a law is above the function, on a piece.</summary>
    public double[] Height(int piece, int law)
    {
        double[] own = OwnLaw(piece);
        double[] height = [.. _laws[law]];
        for (int i = 0; i < height.Length; i++)
            height[i] -= _sign * own[i];
        return height;
    }

    /// <summary>
    /// Samples use less than the tolerance of the proofs, so that a counterexample from an LP, however narrow,
    /// clearly rules out what it refuted.
    /// </summary>
    public Sample SampleAt(int piece, double[] point)
    {
        var sample = new Sample(piece, point, new ulong[Bits.WordsFor(Capacity)], new ulong[Bits.WordsFor(Capacity)]);
        Compare(sample, firstLaw: 0);
        return sample;
    }

    /// <summary>Notes in a sample how the laws from one on lie against the function.</summary>
    public void Compare(Sample sample, int firstLaw)
    {
        double value = _sign * Affine.At(OwnLaw(sample.Piece), sample.Point);
        double tolerance = 0.9 * Tolerance;
        for (int law = firstLaw; law < _laws.Count; law++)
        {
            double height = Affine.At(_laws[law], sample.Point) - value;
            sample.Above[law >> 6] |= (height >= -tolerance ? 1UL : 0) << law;
            sample.Below[law >> 6] |= (height <= tolerance ? 1UL : 0) << law;
        }

        Complex.Work.Spend((long)(_laws.Count - firstLaw) * (sample.Point.Length + 2));
    }

    /// <summary>
    /// Makes up for the law of a region that the file skips. The new law, which comes last, is the first sample's own,
    /// turned about a facet of its cell until it passes below the function at the second.
    /// </summary>
    public bool Bridge(Sample start, Sample end)
    {
        Cell cell = Complex.Cells[Pieces[start.Piece].Cell];
        int facet = Enumerable.Range(0, cell.Facets.Length).OrderByDescending(i => Affine.At(cell.Facets[i], end.Point)).FirstOrDefault();
        double excess = _sign * (Affine.At(OwnLaw(start.Piece), end.Point) - Affine.At(OwnLaw(end.Piece), end.Point));
        if (_laws.Count == Capacity || cell.Facets.Length == 0 || !(2 * excess < SteepestBridge * Affine.At(cell.Facets[facet], end.Point)))
            return false;

        // Twice as far as needed, so that the points around the second sample need no law of their own.
        LawNumbers.Add(Source.AddTurned(cell, facet, -_sign * 2 * excess / Affine.At(cell.Facets[facet], end.Point)));
        _laws.Add(Affine.Scaled(Source.Laws[LawNumbers[^1]], _sign));
        return true;
    }

    /// <summary>Whether one of the laws stays at or below the function on a whole piece.</summary>
    public bool AnyStaysBelow(int piece, ulong[] laws)
    {
        if (Bits.Overlap(laws, _rising.Never[piece]))
            return true;
        foreach (int law in Bits.Members(laws))
        {
            if (!Crosses(_rising, 1, piece, law))
                return true;
        }

        return false;
    }

    /// <summary>Whether a law is below the function anywhere on a piece.</summary>
    public bool SinksBelow(int piece, int law) => Crosses(_sinking, -1, piece, law);

    /// <summary>Those of some laws that are below the function nowhere on a piece.</summary>
    public ulong[] StayingAbove(int piece, ulong[] laws)
    {
        ulong[] staying = [.. laws];
        Bits.AndNot(staying, _sinking.Somewhere[piece]);
        foreach (int law in Bits.ToArray(staying))
        {
            if (SinksBelow(piece, law))
                Bits.Clear(staying, law);
        }

        return staying;
    }

    /// <summary>How many of the laws are not yet known to stay at or above the function on a piece.</summary>
    public int CountMaySink(int piece, ulong[] laws)
    {
        int count = 0;
        for (int w = 0; w < laws.Length; w++)
            count += Bits.Count(laws[w] & ~_sinking.Never[piece][w]);
        return count;
    }

    private double[] OwnLaw(int piece) => Source.Scale.CellLaws[Pieces[piece].Cell];

    private bool Crosses(Crossings known, double sign, int piece, int law)
    {
        if (!Bits.Has(known.Never[piece], law) && !Bits.Has(known.Somewhere[piece], law))
        {
            bool crosses = Pieces[piece].Reach(Affine.Scaled(Height(piece, law), sign), Tolerance, Complex.Solver) is not null;
            Bits.Set(crosses ? known.Somewhere[piece] : known.Never[piece], law);
        }

        return Bits.Has(known.Somewhere[piece], law);
    }

    /// <summary>The bounding box and the known points settle most pairs of a piece and a law.</summary>
    private void ClassifyWithoutSolving(int index)
    {
        Piece piece = Pieces[index];
        Complex.Work.Spend((long)_laws.Count * (piece.Points.Length + 4) * piece.Box.Length);
        for (int law = 0; law < _laws.Count; law++)
        {
            double[] height = Height(index, law);
            if (piece.Ceiling(height) <= Tolerance)
                Bits.Set(_rising.Never[index], law);
            if (piece.Floor(height) >= -Tolerance)
                Bits.Set(_sinking.Never[index], law);
            Interval seen = piece.Seen(height);
            if (seen.High > Tolerance)
                Bits.Set(_rising.Somewhere[index], law);
            if (seen.Low < -Tolerance)
                Bits.Set(_sinking.Somewhere[index], law);
        }
    }

    /// <summary>For each piece, the laws known to pass the function on one side somewhere, and those known never to.</summary>
    private sealed class Crossings(int pieces, int laws)
    {
        public int Capacity => laws;

        public ulong[][] Somewhere { get; } = Blank(pieces, laws);

        public ulong[][] Never { get; } = Blank(pieces, laws);

        private static ulong[][] Blank(int pieces, int laws) => [.. Enumerable.Range(0, pieces).Select(_ => new ulong[Bits.WordsFor(laws)])];
    }
}
