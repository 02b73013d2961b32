using System.CommandLine;
using Latte.Diagnostics;
using Latte.Exact;
using Latte.Exact.Verification;
using Latte.Reading;
using Latte.Support;

namespace Latte.Cli;

/// <summary>A command that starts by minimizing input files.</summary>
internal abstract class FileCommand : Command
{
    protected const string FileDescription = "A truth table (.pla) or a partition (.pwa.json).";

    private readonly Option<string> _format = new("--format") { Description = "The format, for a file with another extension." };
    private readonly Option<string> _effort = new("--effort") { Description = "normal, the default; fast for the first irredundant form; exact for the smallest, with a proof or a lower bound." };
    private readonly Option<string> _budget = new("--budget") { Description = "The work that exact effort may do on a file, in units of about a second. By default 30." };
    private readonly Option<string> _tolerance = new("--tolerance") { Description = "How far a controller's output may be from the file's, as a share of its range. By default 1e-6." };

    protected FileCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Options.Add(_format.AcceptOnlyFromAmong([.. InputFormats.Names]));
        Options.Add(_effort.AcceptOnlyFromAmong(OptionNames.All<Effort>()));
        Options.Add(_budget);
        Options.Add(_tolerance);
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
    protected virtual MinimizerOptions OptionsFor(InputFormat format, ParseResult parsed) => OptionsWith(parsed);

    protected MinimizerOptions OptionsWith(ParseResult parsed, string? strategy = null, string? precision = null, long workLimit = WorkMeter.DefaultLimit) =>
        MinimizerOptions.Parse(parsed.GetValue(_effort), strategy, precision, parsed.GetValue(_tolerance), parsed.GetValue(_budget), workLimit);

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
                return Terminal.Usage($"The format of '{path}' is not known from its extension. Use .pla or .pwa.json, or give --format.");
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
