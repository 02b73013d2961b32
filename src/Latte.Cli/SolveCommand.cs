using System.CommandLine;
using Latte.Diagnostics;
using Latte.Emitting.Controllers;
using Latte.Model;
using Latte.Reading;
using Latte.Support;

namespace Latte.Cli;

/// <summary><c>latte solve</c>: the partition of an MPC problem.</summary>
internal sealed class SolveCommand : FileCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "An MPC problem (.mpc.json). A partition in another layout is converted." };

    public SolveCommand(Terminal terminal)
        : base("solve", "Prints the explicit controller of an MPC problem, as a .pwa.json file.", terminal) => Arguments.Add(_file);

    protected override IEnumerable<string> Files(ParseResult parsed) => [parsed.GetRequiredValue(_file)];

    protected override int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(_file);
        InputFormat format = FormatOf(path, parsed)!.Value;
        if (format.IsTable())
            return Terminal.Usage($"'{path}' is a table, and only an MPC problem can be solved. Use 'latte minimize'.");

        var warnings = new List<Problem>();
        Partition partition;
        try
        {
            using var progress = new ProgressBar(Terminal, path);
            partition = Sources.ReadPartition(TextFiles.Read(path), format, OptionsFor(format, parsed), warnings, new WorkMeter(cancellation, long.MaxValue, progress));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Terminal.Report(path, [.. warnings, Problem.From(fault)]);
            return ExitCode.FaultyInput;
        }

        Terminal.Report(path, warnings);
        Terminal.Say($"{path}: {partition.Size}");
        PartitionJson.Write(partition, Terminal.Output);
        return ExitCode.Success;
    }
}
