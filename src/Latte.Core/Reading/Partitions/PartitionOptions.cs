using Latte.Model;

namespace Latte.Reading.Partitions;

/// <summary>Gives a partition what an export lacks: fewer outputs, names and bounds.</summary>
internal static class PartitionOptions
{
    public static Partition Apply(Partition partition, MinimizerOptions options)
    {
        int outputCount = options.OutputCount ?? partition.OutputNames.Length;
        if (outputCount > partition.OutputNames.Length)
            throw Invalid($"OutputCount is {outputCount}, but the file has {Wording.Count(partition.OutputNames.Length, "output")}.");
        Limits.CheckShape(partition.Inputs.Length, outputCount, partition.Regions[0].Position);

        string[]? inputNames = OneEach(Split(options.InputNames), nameof(options.InputNames), partition.Inputs.Length, "input");
        string[]? outputNames = OneEach(Split(options.OutputNames), nameof(options.OutputNames), outputCount, "output", " Set OutputCount to keep only the leading ones.");
        (double Min, double Max)[]? bounds = OneEach(ParseBounds(options.InputBounds), nameof(options.InputBounds), partition.Inputs.Length, "input");
        return partition with
        {
            Inputs = [.. partition.Inputs.Select((input, i) => Clip(input with { Name = Named(inputNames, i, input.Name) }, bounds?[i]))],
            OutputNames = [.. partition.OutputNames.Take(outputCount).Select((name, i) => Named(outputNames, i, name))],
            Regions = options.OutputCount is null ? partition.Regions : [.. partition.Regions.Select(region => region with { Laws = [.. region.Laws.Take(outputCount)] })],
            CostName = options.Overlap == RowOverlap.First ? null : partition.CostName,
        };

        static string Named(string[]? names, int index, string otherwise) => names?[index] is { Length: > 0 } name ? name : otherwise;
    }

    /// <exception cref="ArgumentException">The text is not a list of ranges.</exception>
    public static (double Min, double Max)[]? ParseBounds(string? list)
    {
        return Split(list)?.Select(range => range.Split([".."], StringSplitOptions.None) is [string low, string high] && !range.Contains("...")
            && (End(low, double.NegativeInfinity), End(high, double.PositiveInfinity)) is var ends && ends.Item1 < ends.Item2
                ? ends
                : throw new ArgumentException($"The bounds {Wording.Quote(range)} are not valid. Give a range for each input, with decimal points and commas between them, as in '-2.5..2.5, 0.., ..'.")).ToArray();

        static double End(string text, double open) => text.Trim().Length == 0 ? open : Numbers.TryParse(text, out double value) && Math.Abs(value) <= JsonFields.LargestNumber ? value : double.NaN;
    }

    private static string[]? Split(string? list) => list?.Split(',').Select(entry => entry.Trim()).ToArray();

    private static T[]? OneEach<T>(T[]? entries, string option, int count, string noun, string hint = "") => entries is null || entries.Length == count
        ? entries
        : throw Invalid($"{option} lists {entries.Length}, but the controller has {Wording.Count(count, noun)}. Give one for each, separated by commas.{hint}");

    private static PartitionInput Clip(PartitionInput input, (double Min, double Max)? bounds) => bounds is not var (min, max) ? input
        : Math.Max(input.Min, min) < Math.Min(input.Max, max) ? input with { Min = Math.Max(input.Min, min), Max = Math.Min(input.Max, max) }
        : throw Invalid($"InputBounds leaves nothing of the range that the file gives {Wording.Quote(input.Name)}.");

    private static ProblemException Invalid(FormattableString message) => new(ProblemKind.InvalidOption, SourcePosition.Start, message);
}
