using System.CommandLine;
using System.Text;
using Latte.Cli.Points;
using Latte.Diagnostics;
using Latte.Model;
using Latte.Support;

namespace Latte.Cli;

/// <summary><c>latte eval</c>: the outputs at each point of a CSV file.</summary>
internal sealed class EvalCommand : FileCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = FileDescription };
    private readonly Argument<string> _points = new("POINTS") { Description = "A CSV file with a column for each input, named in its header." };

    public EvalCommand(Terminal terminal)
        : base("eval", "Prints the outputs at each point as CSV, empty outside the domain.", terminal, Flags.ForMinimizing())
    {
        Arguments.Add(_file);
        Arguments.Add(_points);
        Options.Add(VerifyFlag);
    }

    protected override IEnumerable<string> Files(ParseResult parsed) => [parsed.GetRequiredValue(_file)];

    protected override int Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (Load(parsed.GetRequiredValue(_file), parsed, cancellation) is not MinimizedFunction function)
            return ExitCode.FaultyInput;

        string path = parsed.GetRequiredValue(_points);
        var warnings = new List<Problem>();
        try
        {
            // Nothing is printed until every point has been read, so that a fault leaves no partial result.
            Port[] outputs = (function as MinimizedTable)?.Table.Names.OutputPorts(groupBuses: false) ?? [.. function.OutputNames.Select(Port.Single)];
            var result = new StringBuilder().AppendJoin(',', outputs.Select(port => AsCsvText(port.Name))).Append('\n');
            foreach (double[] point in PointReader.Read(TextFiles.Read(path), function, warnings, new WorkMeter(cancellation, long.MaxValue)))
            {
                cancellation.ThrowIfCancellationRequested();
                result.AppendJoin(',', Evaluate(function, outputs, point)).Append('\n');
            }

            Terminal.Report(path, warnings);
            Terminal.Output.Write(result);
            return ExitCode.Success;
        }
        catch (ProblemException failure)
        {
            Terminal.Report(path, [.. warnings, failure.Problem]);
            return ExitCode.FaultyInput;
        }
    }

    private static IEnumerable<string> Evaluate(MinimizedFunction function, Port[] outputs, double[] point)
    {
        if (function is MinimizedTable table)
        {
            var bits = new bool[table.OutputNames.Count];
            table.Evaluate(Array.ConvertAll(point, value => value != 0), bits);
            return outputs.Select(port => port.IsEnum ? AsCsvText(port.Values![port.Read(bits)]) : port.Values?[port.Read(bits)] ?? (port.Read(bits) == 0 ? "0" : "1"));
        }

        var values = new double[function.OutputNames.Count];
        bool inside = ((MinimizedController)function).TryEvaluate(point, values);
        return values.Select(value => inside ? Numbers.Exact(value) : "");
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from running a name as a formula.</summary>
    private static string AsCsvText(string name)
    {
        string text = name[0] is '=' or '+' or '-' or '@' or '\t' or '\r' ? "'" + name : name;
        return text.Any(",;\t\"\r\n".Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
