using Latte.Controllers;
using Latte.Exact.Verification.Controllers;
using Latte.Exact.Verification.Tables;
using Latte.Geometry;
using Latte.Model;
using Latte.Reading;
using Latte.Reading.Pla;

namespace Latte.Exact.Verification;

/// <summary>
/// A second opinion on a result, from OR-Tools. It takes the source and the plan as data, and calls none of the
/// minimizers' geometry or cube algebra. Each check returns a sentence on what it has shown, or throws a
/// <see cref="ProblemException"/> with a counterexample.
/// </summary>
internal static class Verifier
{
    /// <summary>Checks the plan that <see cref="MinimizedFunction.ToCSharp"/> emits.</summary>
    public static string Check(MinimizedFunction function, IProgress<MinimizerProgress>? progress, CancellationToken cancellation)
    {
        Natives.Require();
        var work = new WorkMeter(cancellation, long.MaxValue, progress);
        return function switch
        {
            MinimizedTable table => TableCheck.OfPlans(table.Table.Source, table.Plan(cancellation), table.Table.Inverted, work),
            MinimizedController controller => ControllerCheck.Run(controller.Controller.Source, PlanDecoder.Decode(controller.Controller, controller.Plan(cancellation)), work),
            _ => throw new ArgumentOutOfRangeException(nameof(function)),
        };
    }

    /// <summary>Reads a source, and returns what checks the text of somebody else's minimized form against it.</summary>
    /// <param name="text">The source.</param>
    /// <param name="format">Its format.</param>
    /// <param name="options">The tolerance.</param>
    /// <param name="warnings">Receives the source's warnings.</param>
    /// <param name="work">Carries cancellation and progress.</param>
    /// <returns>A function that reads the other file, and returns the check to run.</returns>
    public static Func<string, Func<string>> Against(string text, InputFormat format, MinimizerOptions options, List<Problem> warnings, WorkMeter work)
    {
        Natives.Require();
        if (format.IsTable())
        {
            TruthTable table = Sources.ReadTable(text, format, options, warnings, work);
            return other => TableCheck.OfTable(table, PlaReader.Read(other, [], work, isMinimized: true), work);
        }

        Partition partition = Sources.ReadPartition(text, format, options, warnings, work);
        (Frame frame, double[] bounds) = ControllerMinimizer.Yardstick(partition, options, work);
        return other =>
        {
            var claim = new Claim(frame, bounds, new Outcome([new Choice([], LatticeReader.Read(other, partition, work))]));
            return () => ControllerCheck.Run(partition, claim, work);
        };
    }
}
