using Latte.Geometry;
using Latte.Model;

namespace Latte.Lattice;

/// <summary>
/// The tolerance of one output, as a share of its range. It widens only when no lattice exists without that, and no
/// further than the file's printed digits explain, so short numbers that were meant exactly cost no accuracy.
/// </summary>
internal sealed class ToleranceLadder
{
    public const double Default = 1e-6;

    /// <summary>However few digits a file has, a larger jump is reported.</summary>
    private const double WidestExplained = 2e-3;

    private readonly JumpFinder _jumps;
    private readonly double _widest;
    private double _tolerance;

    /// <param name="scale">The output.</param>
    /// <param name="tiling">How its regions fit together.</param>
    /// <param name="given">The tolerance that the user set, which is then the only one tried.</param>
    public ToleranceLadder(OutputScale scale, Tiling tiling, double? given)
    {
        _jumps = new JumpFinder(scale, tiling);
        _widest = given ?? Math.Min(Math.Max(Explained(scale, tiling), Default), WidestExplained);
        _tolerance = given ?? Default;
        List<Jump> jumps = _jumps.Largest(least: _tolerance / 2);
        Faults = [.. jumps.Where(jump => jump.Size > _widest).Select(_jumps.Describe)];
        if (Faults.Count == 0 && jumps.Count > 0)
            _tolerance = Math.Min(Math.Max(_tolerance, 1.25 * jumps.Max(jump => jump.Size)), _widest);
        Laws = new OutputLaws(scale, _tolerance);
    }

    /// <summary>The distinct laws at the present tolerance.</summary>
    public OutputLaws Laws { get; private set; }

    /// <summary>The jumps and overlaps that no tolerance on the ladder covers.</summary>
    public List<Fault> Faults { get; }

    /// <summary>The error bound at the top of the ladder.</summary>
    public double WidestErrorBound => new OutputLaws(Laws.Scale, _widest).ErrorBound;

    /// <summary>Goes a step up after a search failed. At the top the obstruction becomes a fault.</summary>
    public void Widen(Obstruction obstruction)
    {
        if (_tolerance >= _widest)
            Faults.Add(_jumps.Describe(obstruction));
        else
            Laws = new OutputLaws(Laws.Scale, _tolerance = Math.Min(2 * _tolerance, _widest));
    }

    /// <summary>Twice the largest jump that rounding two laws and the facets between them can make.</summary>
    private static double Explained(OutputScale scale, Tiling tiling)
    {
        double[][] laws = [.. scale.Complex.Cells.Select(cell => scale.SourceLaw(cell.Cell))];
        var digits = new PrintedDigits(laws, laws[0].Length);
        double lawError = laws.Max(law => scale.Complex.Frame.Magnitude(digits.ErrorsOf(law))) / scale.Span;
        return 4 * (lawError + (2 * tiling.RoundingError * scale.CellLaws.Max(Affine.Steepness)));
    }
}
