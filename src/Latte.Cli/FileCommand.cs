using System.CommandLine;
using Latte.Diagnostics;
using Latte.Exact;
using Latte.Exact.Verification;
using Latte.Reading;

namespace Latte.Cli;

/// <summary>A command that starts by minimizing input files.</summary>
internal abstract class FileCommand : Command
{
    protected const string FileDescription = "A truth table (.pla), a decision table (.truth.csv, .truth.txt), a partition (.pwa.json) or an MPC problem (.mpc.json).";

    private readonly Option<string> _format = new("--format") { Description = "The format, for a file with another extension." };

    protected FileCommand(string name, string description, Terminal terminal, params Option[] flags)
        : base(name, description)
    {
        Terminal = terminal;
        foreach (Option flag in (Option[])[_format.AcceptOnlyFromAmong([.. InputFormats.Names]), .. flags, .. Flags.ForReading(), Flags.MaxRegions()])
            Options.Add(flag);
        SetAction((parsed, cancellation) => Task.Run(() => CheckAndRun(parsed, cancellation), cancellation));
    }

    protected Terminal Terminal { get; }

    /// <summary>For the commands that add it.</summary>
    protected Option<bool> VerifyFlag { get; } = new("--verify") { Description = "Has OR-Tools check the result against the file first." };

    /// <summary>The files to minimize.</summary>
    protected abstract IEnumerable<string> Files(ParseResult parsed);

    protected abstract int Run(ParseResult parsed, CancellationToken cancellation);

    protected InputFormat? FormatOf(string path, ParseResult parsed) =>
        parsed.GetValue(_format) is string name ? InputFormats.FromName(name) : InputFormats.FromPath(path);

    /// <exception cref="ArgumentException">A flag's value cannot be used.</exception>
    protected virtual MinimizerOptions OptionsFor(InputFormat format, ParseResult parsed) => MinimizerOptions.Parse(name => Flags.Read(this, parsed, name));

    protected MinimizationResult Minimize(string path, ParseResult parsed, CancellationToken cancellation)
    {
        MinimizationResult result = new(null, []);
        try
        {
            InputFormat format = FormatOf(path, parsed)!.Value;
            using var progress = new ProgressBar(Terminal, path);
            result = ExactSearch.Minimize(TextFiles.Read(path), format, OptionsFor(format, parsed), progress, cancellation);
            if (result.Function is not null && Verifies(parsed))
                ReportVerdict($"{path}: {Verifier.Check(result.Function, progress, cancellation)}");
            return result;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new MinimizationResult(null, [.. result.Problems, Problem.From(fault)]);
        }
    }

    protected virtual bool Verifies(ParseResult parsed) => parsed.GetValue(VerifyFlag);

    protected virtual void ReportVerdict(string verdict) => Terminal.Say(verdict);

    /// <summary>Minimizes a file and reports its problems. Null after an error.</summary>
    protected MinimizedFunction? Load(string path, ParseResult parsed, CancellationToken cancellation)
    {
        MinimizationResult result = Minimize(path, parsed, cancellation);
        Terminal.Report(path, result.Problems);
        return result.Function;
    }

    private int CheckAndRun(ParseResult parsed, CancellationToken cancellation)
    {
        foreach (string path in Files(parsed))
        {
            if (path.Length == 0 || (path.StartsWith('-') && !File.Exists(path)))
                return Terminal.Usage($"'{path}' is neither a file nor an option of 'latte {Name}'.");
            if (FormatOf(path, parsed) is not InputFormat format)
                return Terminal.Usage($"The format of '{path}' is not known from its extension. Use .pla, .truth.csv, .truth.txt, .pwa.json or .mpc.json, or give --format.");
            try
            {
                OptionsFor(format, parsed);
            }
            catch (ArgumentException invalid)
            {
                return Terminal.Usage(new Problem(ProblemKind.InvalidOption, SourcePosition.Start, invalid.Message).Format(path));
            }
        }

        return Run(parsed, cancellation);
    }
}
