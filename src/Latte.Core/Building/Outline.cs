using Latte.Controllers;
using Latte.Logic;
using Latte.Model;
using Latte.Reading;

namespace Latte.Building;

/// <summary>A function with a file's inputs and outputs and none of its content. Its class has the same members as the real one.</summary>
internal static class Outline
{
    public static MinimizationResult Of(string text, InputFormat format, Precision precision, CancellationToken cancellation)
    {
        var problems = new List<Problem>();
        var work = new WorkMeter(cancellation);
        try
        {
            MinimizedFunction function = format == InputFormat.Pla ? Of(PlaReader.Read(text, problems, work)) : Of(PwaReader.Read(text, problems, work), precision, work);
            return new MinimizationResult(function, problems);
        }
        catch (ProblemException failure)
        {
            return new MinimizationResult(null, [.. problems, failure.Problem]);
        }
    }

    private static MinimizedTable Of(TruthTable table) => new(new MinimalTable(table, new Cover(table.Space)), Strategy.Cover);

    private static MinimizedController Of(Partition partition, Precision precision, WorkMeter work)
    {
        var options = new MinimizerOptions { Strategy = Strategy.Lattice, Precision = precision };
        var everywhere = new Region([], [.. partition.OutputNames.Select(_ => new double[partition.Inputs.Length + 1])], SourcePosition.Start);
        var blank = new Partition([.. partition.Inputs.Select(input => input with { Min = -1, Max = 1 })], partition.OutputNames, [everywhere]);
        return new MinimizedController(ControllerMinimizer.Minimize(blank, options, [], work), options);
    }
}
