using System.Collections.Concurrent;
using System.CommandLine;
using Latte.Diagnostics;
using Latte.Reading;

namespace Latte.Cli;

/// <summary><c>latte minimize</c>: a PLA for a table, JSON for a controller.</summary>
internal sealed class MinimizeCommand : FileCommand
{
    private readonly Argument<string[]> _files = new("FILE") { Description = FileDescription, Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _folder = new("--out") { Description = "The folder to write a result for each file to.", HelpName = "DIR" };

    public MinimizeCommand(Terminal terminal)
        : base("minimize", "Prints the minimized form: a PLA for a table, a lattice as JSON for a controller.", terminal, Flags.ForMinimizing())
    {
        Arguments.Add(_files);
        Options.Add(_folder);
        Options.Add(VerifyFlag);
    }

    protected override IEnumerable<string> Files(ParseResult parsed) => parsed.GetRequiredValue(_files);

    /// <summary>A lattice is what was asked for, however long it takes, and Ctrl+C is at hand.</summary>
    protected override MinimizerOptions OptionsFor(InputFormat format, ParseResult parsed) =>
        format.IsTable() ? base.OptionsFor(format, parsed) : MinimizerOptions.Parse(name => name == nameof(Strategy) ? nameof(Strategy.Lattice) : Flags.Read(this, parsed, name), long.MaxValue);

    protected override int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string[] files = parsed.GetRequiredValue(_files);
        if (parsed.GetValue(_folder) is string folder)
            return WriteAll(files, folder, parsed, cancellation);
        if (files.Length > 1)
            return Terminal.Usage("Several files need --out, to name the folder for their results.");
        if (Load(files[0], parsed, cancellation) is not MinimizedFunction function)
            return ExitCode.FaultyInput;

        Terminal.Say($"{files[0]}: {function.Summary}");
        Terminal.Output.Write(function.ToText());
        return ExitCode.Success;
    }

    private static string? FindClash(string[] files, string[] targets)
    {
        var inputs = files.Select(TextFiles.Resolve).ToHashSet(TextFiles.Paths);
        var writers = new Dictionary<string, string>(TextFiles.Paths);
        foreach ((string file, string target) in files.Zip(targets))
        {
            string resolved = TextFiles.Resolve(target);
            if (inputs.Contains(resolved))
                return $"The result for '{file}' would overwrite the input '{target}'. Give --out another folder.";
            if (!writers.TryAdd(resolved, file))
                return $"'{writers[resolved]}' and '{file}' would both be written to '{target}'. Minimize them into different folders.";
        }

        return null;
    }

    private string TargetName(string file, ParseResult parsed) => FormatOf(file, parsed) switch
    {
        InputFormat.Pla => Path.GetFileName(file),
        InputFormat.Table => InputFormats.Stem(Path.GetFileName(file)) + ".pla",
        _ => InputFormats.Stem(Path.GetFileName(file)) + ".lattice.json",
    };

    private int WriteAll(string[] files, string folder, ParseResult parsed, CancellationToken cancellation)
    {
        string[] targets = [.. files.Select(file => Path.Combine(folder, TargetName(file, parsed)))];
        if (FindClash(files, targets) is string clash)
            return Terminal.Usage(clash);

        // Files are worked on side by side, the largest first so that none is left running alone. Messages keep the order given.
        IEnumerable<int> order = Enumerable.Range(0, files.Length).OrderByDescending(i => File.Exists(files[i]) ? new FileInfo(files[i]).Length : 0);
        var results = new MinimizationResult?[files.Length];
        int reported = 0;
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(Partitioner.Create(order, EnumerablePartitionerOptions.NoBuffering), options, i =>
        {
            MinimizationResult result = Save(Minimize(files[i], parsed, cancellation), targets[i]);
            lock (results)
            {
                for (results[i] = result; reported < files.Length && results[reported] is MinimizationResult next; reported++)
                {
                    Terminal.Report(files[reported], next.Problems);
                    if (next.Function is not null)
                        Terminal.Say($"{files[reported]}: {next.Function.Summary}");
                }
            }
        });
        return results.All(result => result?.Function is not null) ? ExitCode.Success : ExitCode.FaultyInput;
    }

    private static MinimizationResult Save(MinimizationResult result, string target)
    {
        try
        {
            if (result.Function is not null)
                TextFiles.Write(target, result.Function.ToText());
            return result;
        }
        catch (ProblemException failure)
        {
            return new MinimizationResult(null, [.. result.Problems, failure.Problem]);
        }
    }
}
