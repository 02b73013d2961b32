using Latte.Geometry;

namespace Latte.Emitting.Controllers;

/// <summary>A floating-point type, as generated code spells it and its constants.</summary>
internal sealed record NumberType(string Name)
{
    public static NumberType Double { get; } = new("double");

    public static NumberType Float { get; } = new("float");

    public bool IsFloat => this == Float;

    public static NumberType For(Precision precision) => precision == Precision.Float ? Float : Double;

    public string Literal(double value) =>
        !IsFloat ? Syntax.Number(value) : Math.Abs(value) >= float.MaxValue ? (value > 0 ? "float.MaxValue" : "float.MinValue") : Numbers.Exact((float)value) + "f";

    /// <summary>The widest finite limits of this type inside a range; for a range that has none, the nearest.</summary>
    public Interval Limits(Interval range)
    {
        if (!IsFloat)
            return range.Finite;
        var inner = new Interval(-FloatAtMost(-range.Low), FloatAtMost(range.High));
        return inner.Low <= inner.High ? inner : new Interval((float)range.Low, (float)range.Low);
    }

    /// <summary>An affine function of some variables, as nested multiply-adds.</summary>
    public string Affine(double[] function, string[] variables, Lane lane)
    {
        string expression = Literal(function[^1]);
        if (Model.Affine.IsConstant(function))
            return lane.Broadcast(expression);
        for (int input = variables.Length - 1; input >= 0; input--)
        {
            if (function[input] != 0)
                expression = $"MulAdd({variables[input]}, {Literal(function[input])}, {expression})";
        }

        return expression;
    }

    private static double FloatAtMost(double value)
    {
        float nearest = (float)Math.Min(value, float.MaxValue);

        // A little more than half the step to the next float down, so that rounding completes it.
        return nearest <= value ? nearest : (float)(nearest - Math.Max(1.25 * Numbers.FloatRounding * Math.Abs(nearest), float.Epsilon));
    }
}
