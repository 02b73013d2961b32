namespace Latte;

/// <summary>What came of minimizing one file.</summary>
public sealed class MinimizationResult
{
    internal MinimizationResult(MinimizedFunction? function, IReadOnlyList<Problem> problems) => (Function, Problems) = (function, problems);

    /// <summary>A <see cref="MinimizedTable"/> or a <see cref="MinimizedController"/>; null when there is an error.</summary>
    public MinimizedFunction? Function { get; }

    /// <summary>The warnings, and then the error if there is one.</summary>
    public IReadOnlyList<Problem> Problems { get; }
}
