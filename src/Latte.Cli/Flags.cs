using System.CommandLine;
using System.Text.RegularExpressions;
using Latte.Support;

namespace Latte.Cli;

/// <summary>The flags that stand for item metadata.</summary>
internal static partial class Flags
{
    /// <summary>Those that say how to read a file.</summary>
    public static Option<string>[] ForReading() =>
    [
        Choice<RowOverlap>(nameof(MinimizerOptions.Overlap), "Where a decision table's rows disagree: error, the default; the first wins; or their union."),
        Choice<UnlistedInputs>(nameof(MinimizerOptions.Unlisted), "Where no row matches. By default false for Boolean outputs, and else an error."),
        Text(nameof(MinimizerOptions.OutputCount), "N", "Keeps only a controller's leading outputs."),
        Text(nameof(MinimizerOptions.InputNames), "A,B", "Names a controller's inputs."),
        Text(nameof(MinimizerOptions.OutputNames), "A,B", "Names a controller's outputs."),
        Text(nameof(MinimizerOptions.InputBounds), "LOW..HIGH,...", "Bounds a controller's inputs."),
    ];

    public static Option<string> MaxRegions() => Text(nameof(MinimizerOptions.MaxRegions), "N", "The count of regions at which solving an MPC problem stops. By default 100000.");

    public static Option<string>[] ForMinimizing() =>
    [
        Choice<Effort>(nameof(MinimizerOptions.Effort), "normal, the default; fast for the first irredundant form; exact for the smallest, with a proof or a lower bound."),
        Text(nameof(MinimizerOptions.Budget), "UNITS", "The work that exact effort may do on a file, in units of about a second. By default 30."),
        Text(nameof(MinimizerOptions.Tolerance), "SHARE", "How far a controller's output may be from the file's, as a share of its range. By default 1e-6."),
    ];

    public static Option<string>[] ForCode() =>
    [
        Choice<Strategy>(nameof(MinimizerOptions.Strategy), "The shape of the code: cover, lookup or tree for a table, lattice or tree for a controller. By default auto."),
        Choice<Precision>(nameof(MinimizerOptions.Precision), "The type of a controller's inputs and outputs. By default double."),
    ];

    /// <summary>The text given for some metadata; null if none was, or the command has no such flag.</summary>
    public static string? Read(Command command, ParseResult parsed, string metadata) =>
        command.Options.FirstOrDefault(option => option.Name == NameOf(metadata)) is Option<string> flag ? parsed.GetValue(flag) : null;

    private static string NameOf(string metadata) => "-" + Capital().Replace(metadata, "-$0").ToLowerInvariant();

    private static Option<string> Text(string metadata, string placeholder, string description) => new(NameOf(metadata)) { Description = description, HelpName = placeholder };

    private static Option<string> Choice<T>(string metadata, string description)
        where T : struct, Enum => new Option<string>(NameOf(metadata)) { Description = description }.AcceptOnlyFromAmong(OptionNames.All<T>());

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
