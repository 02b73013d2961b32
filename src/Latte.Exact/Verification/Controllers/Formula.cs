namespace Latte.Exact.Verification.Controllers;

/// <summary>Minima and maxima of affine laws. Parts may be shared.</summary>
internal sealed class Formula
{
    private Formula(double[]? law, bool isMax, Formula[] operands) => (Law, IsMax, Operands) = (law, isMax, operands);

    /// <summary>The gains and the constant, in the file's units; null for a minimum or a maximum.</summary>
    public double[]? Law { get; }

    public bool IsMax { get; }

    public Formula[] Operands { get; }

    public static Formula Of(double[] law) => new(law, false, []);

    public static Formula Extremum(bool isMax, params IEnumerable<Formula> operands) => operands.ToArray() switch
    {
        [Formula only] => only,
        var all => new Formula(null, isMax, all),
    };

    /// <summary>The value of gains and a constant at a point.</summary>
    public static double Value(double[] function, double[] point)
    {
        double sum = function[^1];
        for (int i = 0; i < function.Length - 1; i++)
            sum += function[i] * point[i];
        return sum;
    }

    /// <param name="inputs">The point.</param>
    /// <param name="known">The values of parts at that point, which it adds to.</param>
    public double At(double[] inputs, Dictionary<Formula, double> known)
    {
        if (Law is not null)
            return Value(Law, inputs);
        if (known.TryGetValue(this, out double value))
            return value;

        value = IsMax ? double.NegativeInfinity : double.PositiveInfinity;
        foreach (Formula operand in Operands)
            value = IsMax ? Math.Max(value, operand.At(inputs, known)) : Math.Min(value, operand.At(inputs, known));
        return known[this] = value;
    }
}
