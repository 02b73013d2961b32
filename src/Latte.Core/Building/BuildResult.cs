using Latte.Emitting;
using Latte.Reading;

namespace Latte.Building;

/// <summary>What a build makes of one file. Its two steps turn any exception into a problem, which then costs no other file its code.</summary>
/// <param name="Code">The class; null after an error.</param>
/// <param name="Problems">The warnings, and then the error if there is one.</param>
internal sealed record BuildResult(string? Code, IReadOnlyList<Problem> Problems)
{
    /// <summary>An error about the file as a whole.</summary>
    public static BuildResult Failure(ProblemKind kind, string message) => new(null, [new Problem(kind, SourcePosition.Start, message)]);

    public static MinimizationResult Minimize(string text, InputFormat format, MinimizerOptions options, CancellationToken cancellation)
    {
        try
        {
            return Minimizer.Minimize(text, format, options, null, cancellation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new MinimizationResult(null, [Problem.From(fault)]);
        }
    }

    public static BuildResult Emit(MinimizationResult minimized, ClassOptions options, CancellationToken cancellation)
    {
        try
        {
            return new BuildResult(minimized.Function?.ToCSharp(options, cancellation), minimized.Problems);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new BuildResult(null, [.. minimized.Problems, Problem.From(fault)]);
        }
    }
}
