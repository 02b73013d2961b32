namespace Latte.Geometry;

/// <summary>A closed interval, whose ends may be infinite.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public bool IsBounded => Numbers.IsFinite(Low) && Numbers.IsFinite(High);
}
