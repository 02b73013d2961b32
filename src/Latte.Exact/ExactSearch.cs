using Latte.Covering;
using Latte.Exact.Covering;
using Latte.Exact.Lattices;
using Latte.Exact.Tables;
using Latte.Lattice;
using Latte.Model;
using Latte.Reading;

namespace Latte.Exact;

/// <summary>Minimizes at any effort. Exact effort goes on from the default's result for as long as the budget lasts.</summary>
internal sealed class ExactSearch(double units) : IExactSearch
{
    public static MinimizationResult Minimize(string text, InputFormat format, MinimizerOptions options, IProgress<MinimizerProgress>? progress, CancellationToken cancellation) =>
        Minimizer.Minimize(text, format, options.Effort == Effort.Exact ? Equip(options) : options, progress, cancellation);

    public (Cover Cover, Minimality Minimality) Improve(TruthTable table, Cover cover, WorkMeter work)
    {
        using var budget = new Budget(units, work);
        return ExactTable.Improve(table, cover, budget);
    }

    public long Improve(TermSearch maxOfMins, TermSearch minOfMaxes)
    {
        Surface surface = maxOfMins.Surface;
        using var budget = new Budget(units / surface.Complex.Partition.OutputNames.Length, surface.Complex.Work);
        budget.Stage = $"Searching for the fewest literals for {Wording.Quote(surface.Source.Scale.Name)}";
        return ExactLattice.Improve([maxOfMins, minOfMaxes], budget);
    }

    private static MinimizerOptions Equip(MinimizerOptions options)
    {
        Natives.Require();

        // The last step of a search may run over, so the limit on all work leaves room for twice the budget.
        long room = Math.Min(2 * (long)(options.Budget * Budget.StepsPerUnit), long.MaxValue - options.WorkLimit);
        return options with { Exact = new ExactSearch(options.Budget), WorkLimit = options.WorkLimit + room };
    }
}
