using Latte.Controllers;
using Latte.Logic;
using Latte.Reading;

namespace Latte;

/// <summary>Reads and minimizes truth tables and controllers. It keeps no state, so any thread may call it.</summary>
public static class Minimizer
{
    /// <summary>Minimizes the function that a file describes. The same text always gives the same result.</summary>
    /// <param name="text">The file's content.</param>
    /// <param name="format">Its format.</param>
    /// <param name="options">How to minimize it; null for the defaults.</param>
    /// <param name="progress">Hears how far the work on a controller has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The function, or the error that stands in its way, and any warnings.</returns>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static MinimizationResult Minimize(
        string text, InputFormat format, MinimizerOptions? options = null, IProgress<MinimizerProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new MinimizerOptions();
        var problems = new List<Problem>();
        var work = new WorkMeter(cancellationToken, options.WorkLimit, progress);
        try
        {
            if (options.Effort == Effort.Exact && options.Exact is null)
                throw new ProblemException(ProblemKind.SolverUnavailable, SourcePosition.Start, $"The effort 'exact' needs OR-Tools, which this library does not bring. Use the latte tool, or a build with the package Latte.Exact.");
            MinimizedFunction function = format.IsTable()
                ? new MinimizedTable(MinimalTable.Of(Sources.ReadTable(text, format, options, problems, work), options, work), options.Strategy)
                : new MinimizedController(ControllerMinimizer.Minimize(Sources.ReadPartition(text, format, options, problems, work), options, problems, work), options);
            return new MinimizationResult(function, problems);
        }
        catch (ProblemException failure)
        {
            problems.Add(failure.Problem);
        }
        catch (InsufficientExecutionStackException)
        {
            problems.Add(new Problem(ProblemKind.LimitExceeded, SourcePosition.Start, "The table chains too many inputs together for the thread's stack. Split it into smaller tables."));
        }

        return new MinimizationResult(null, problems);
    }
}
