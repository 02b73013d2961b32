using System.CommandLine;
using Latte.Diagnostics;
using Latte.Exact.Verification;
using Latte.Reading;
using Latte.Support;

namespace Latte.Cli;

/// <summary><c>latte verify</c>: a second opinion on the code for a file, or on somebody else's minimized form of it.</summary>
internal sealed class VerifyCommand : FileCommand
{
    private readonly Argument<string[]> _files = new("FILE") { Description = FileDescription, Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _against = new("--against") { Description = "A PLA, or lattices as JSON, to check in place of Latte's own result.", HelpName = "MINIMIZED" };

    public VerifyCommand(Terminal terminal)
        : base("verify", "Has OR-Tools prove that the generated code equals the file, or find a counterexample.", terminal, [.. Flags.ForCode(), .. Flags.ForMinimizing()])
    {
        Arguments.Add(_files);
        Options.Add(_against);
    }

    protected override IEnumerable<string> Files(ParseResult parsed) => parsed.GetRequiredValue(_files);

    protected override bool Verifies(ParseResult parsed) => true;

    protected override void ReportVerdict(string verdict)
    {
        Terminal.ShowStatus("");
        Terminal.Output.Write(verdict + "\n");
        Terminal.Output.Flush();
    }

    protected override int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] files = parsed.GetRequiredValue(_files);
        if (parsed.GetValue(_against) is not string other)
            return files.Max(file => Load(file, parsed, cancellation) is null ? ExitCode.FaultyInput : ExitCode.Success);
        if (files.Length > 1)
            return Terminal.Usage("With --against, give one source file.");
        return Options.FirstOrDefault(option => option.Name is "--effort" or "--strategy" or "--precision" && parsed.GetResult(option) is not null) is Option idle
            ? Terminal.Usage($"{idle.Name} shapes Latte's own result, which --against does not look at. Leave one of them out.")
            : Compare(files[0], other, parsed, cancellation);
    }

    private int Compare(string source, string other, ParseResult parsed, CancellationToken cancellation)
    {
        InputFormat format = FormatOf(source, parsed)!.Value;
        var warnings = new List<Problem>();
        string blamed = source;
        try
        {
            using var progress = new ProgressBar(Terminal, source);
            var read = Verifier.Against(TextFiles.Read(source), format, OptionsFor(format, parsed), warnings, new WorkMeter(cancellation, long.MaxValue, progress));
            Terminal.Report(source, warnings);
            blamed = other;
            Func<string> check = read(TextFiles.Read(other));
            blamed = source;
            ReportVerdict($"{other}: {check()}");
            return ExitCode.Success;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Terminal.Report(blamed, [Problem.From(fault)]);
            return ExitCode.FaultyInput;
        }
    }
}
