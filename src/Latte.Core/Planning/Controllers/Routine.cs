namespace Latte.Planning.Controllers;

/// <summary>One value in a <see cref="Routine"/>. Steps refer to earlier steps by their index.</summary>
internal abstract record Step;

/// <summary>A law, computed from the inputs.</summary>
internal sealed record LawStep(int Law, double[] Function) : Step;

/// <summary>A law that has the gains of an earlier one, or their negatives: <c>Sign * Source + Offset</c>.</summary>
internal sealed record ShiftStep(int Law, int Source, double Sign, double Offset) : Step;

/// <summary>The largest or the smallest of two or more earlier steps.</summary>
internal sealed record ExtremumStep(bool IsMax, int[] Operands) : Step;

/// <summary>The result of another routine.</summary>
internal sealed record CallStep(Routine Callee) : Step;

/// <summary>Straight-line code over the inputs, short enough for the JIT to optimize. Its last step is its result.</summary>
internal sealed record Routine(Step[] Steps)
{
    /// <summary>The multiply-adds, minima and maxima of one call.</summary>
    public int Operations => Steps.Sum(step => step switch
    {
        LawStep law => law.Function.Take(law.Function.Length - 1).Count(gain => gain != 0),
        ExtremumStep extremum => extremum.Operands.Length - 1,
        CallStep call => call.Callee.Operations,
        _ => 1,
    });

    /// <summary>The numbers in its code.</summary>
    public int Constants => Steps.Sum(step => step switch
    {
        LawStep law => law.Function.Count(value => value != 0),
        ShiftStep shift => shift.Offset == 0 ? 0 : 1,
        CallStep call => call.Callee.Constants,
        _ => 0,
    });
}
