using Latte.Logic;
using Latte.Model;
using Latte.Reading;
using Latte.Reading.Partitions;
using Latte.Reading.Pla;
using Latte.Reading.Tables;
using Latte.Solving;

namespace Latte;

/// <summary>Turns a file of any format into one of the two things that Latte minimizes.</summary>
internal static class Sources
{
    public static TruthTable ReadTable(string text, InputFormat format, MinimizerOptions options, List<Problem> warnings, WorkMeter work)
    {
        RefuseIdle(options, format);
        if (format == InputFormat.Table)
            return DecisionRules.Apply(DecisionTableReader.Read(text, options, warnings, work), warnings, work);

        TruthTable table = PlaReader.Read(text, warnings, work);
        TextFile.RequireLegible([.. table.Names.GivenInputs, .. table.Names.GivenOutputs, .. table.Names.GivenValues.Values.SelectMany(values => values)], text);
        RowConflicts.RequireNone(table, work);
        return table;
    }

    public static Partition ReadPartition(string text, InputFormat format, MinimizerOptions options, List<Problem> warnings, WorkMeter work)
    {
        RefuseIdle(options, format);
        Partition partition = format switch
        {
            InputFormat.Pwa => PwaReader.Read(text, warnings, work),
            InputFormat.Mpt => MptReader.Read(text, warnings, work),
            InputFormat.Mpc => MpcSolver.Solve(MpcReader.Read(text, work), options.MaxRegions, work),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        partition = PartitionOptions.Apply(partition, options);
        TextFile.RequireLegible([.. partition.Inputs.Select(input => input.Name), .. partition.OutputNames], text);
        return partition;
    }

    /// <summary>So that nobody relies on an option that does nothing.</summary>
    private static void RefuseIdle(MinimizerOptions options, InputFormat format)
    {
        (string Name, bool IsSet, bool Applies)[] uses =
        [
            (nameof(options.Precision), options.Precision != Precision.Double, !format.IsTable()),
            (nameof(options.Tolerance), options.Tolerance is not null, !format.IsTable()),
            (nameof(options.OutputCount), options.OutputCount is not null, !format.IsTable()),
            (nameof(options.InputNames), options.InputNames is not null, !format.IsTable()),
            (nameof(options.OutputNames), options.OutputNames is not null, !format.IsTable()),
            (nameof(options.InputBounds), options.InputBounds is not null, !format.IsTable()),
            (nameof(options.Unlisted), options.Unlisted != UnlistedInputs.Auto, format == InputFormat.Table),
            (nameof(options.Overlap), options.Overlap != RowOverlap.Error, format == InputFormat.Table || (options.Overlap == RowOverlap.First && format is InputFormat.Pwa or InputFormat.Mpt)),
            (nameof(options.MaxRegions), options.MaxRegions is not null, format == InputFormat.Mpc),
        ];
        foreach ((string name, _, _) in uses.Where(use => use.IsSet && !use.Applies))
            throw new ProblemException(ProblemKind.InvalidOption, SourcePosition.Start, $"This {name} does not apply to the format '{OptionNames.Of(format)}'. Remove the option.");
    }
}
