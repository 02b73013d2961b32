using Latte.Model;

namespace Latte.Geometry;

/// <summary>A closed interval, whose ends may be infinite.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public bool IsBounded => Numbers.IsFinite(Low) && Numbers.IsFinite(High);

    /// <summary>The interval with the largest doubles in place of infinities.</summary>
    public Interval Finite => new(Math.Max(Low, double.MinValue), Math.Min(High, double.MaxValue));

    /// <summary>Whether a function is the constant at one of the ends.</summary>
    public bool EndsAt(double[] function) => Affine.IsConstant(function) && (function[^1] == Low || function[^1] == High);

    /// <summary>Written so that a NaN from overflow ends up in range too.</summary>
    public double Clamp(double value) => Math.Min(value > Finite.Low ? value : Finite.Low, Finite.High);
}
