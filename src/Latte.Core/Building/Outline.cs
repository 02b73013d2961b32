using Latte.Controllers;
using Latte.Logic;
using Latte.Model;
using Latte.Reading;
using Latte.Reading.Partitions;
using Latte.Reading.Pla;
using Latte.Reading.Tables;

namespace Latte.Building;

/// <summary>A function with a file's inputs and outputs and none of its content. Its class has the same members as the real one.</summary>
internal static class Outline
{
    public static MinimizationResult Of(string text, InputFormat format, MinimizerOptions options, CancellationToken cancellation)
    {
        var problems = new List<Problem>();
        var work = new WorkMeter(cancellation);
        try
        {
            MinimizedFunction function = format.IsTable()
                ? Of(format == InputFormat.Table ? Blank(DecisionTableReader.Read(text, options, problems, work)) : PlaReader.Read(text, problems, work))
                : Of(format == InputFormat.Mpc ? PartitionOptions.Apply(Blank(MpcReader.Read(text, work)), options) : Sources.ReadPartition(text, format, options, problems, work), options.Precision, work);
            return new MinimizationResult(function, problems);
        }
        catch (ProblemException failure)
        {
            return new MinimizationResult(null, [.. problems, failure.Problem]);
        }
    }

    private static TruthTable Blank(DecisionTable table) => new(table.Space, Unlisted.Off) { Names = table.Names };

    private static Partition Blank(MpcProblem problem) => problem.ToPartition([new Region([], [], SourcePosition.Start)]);

    private static MinimizedTable Of(TruthTable table) => new(new MinimalTable(table, new Cover(table.Space)), Strategy.Cover);

    private static MinimizedController Of(Partition partition, Precision precision, WorkMeter work)
    {
        var options = new MinimizerOptions { Strategy = Strategy.Lattice, Precision = precision };
        var everywhere = new Region([], [.. partition.OutputNames.Select(_ => new double[partition.Inputs.Length + 1])], SourcePosition.Start);
        var blank = new Partition([.. partition.Inputs.Select(input => input with { Min = -1, Max = 1 })], partition.OutputNames, [everywhere]);
        return new MinimizedController(ControllerMinimizer.Minimize(blank, options, [], work), options);
    }
}
