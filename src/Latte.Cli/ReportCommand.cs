using System.CommandLine;
using Latte.Cli.Reporting;
using Latte.Diagnostics;

namespace Latte.Cli;

/// <summary><c>latte report</c>: one self-contained page that shows a file and its minimized form.</summary>
internal sealed class ReportCommand : FileCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = FileDescription };
    private readonly Option<string> _page = new("--out") { Description = "The page to write. By default it goes to standard output.", HelpName = "PAGE.html" };

    public ReportCommand(Terminal terminal)
        : base("report", "Writes a page that shows the controller or the table. It needs no network.", terminal, [.. Flags.ForCode(), .. Flags.ForMinimizing()])
    {
        Arguments.Add(_file);
        Options.Add(_page);
        Options.Add(VerifyFlag);
    }

    protected override IEnumerable<string> Files(ParseResult parsed) => [parsed.GetRequiredValue(_file)];

    protected override int Run(ParseResult parsed, CancellationToken cancellation)
    {
        (string path, string? target) = (parsed.GetRequiredValue(_file), parsed.GetValue(_page));
        if (target is "")
            return Terminal.Usage("--out needs the name of the page to write.");
        if (target is not null && TextFiles.Paths.Equals(TextFiles.Resolve(target), TextFiles.Resolve(path)))
            return Terminal.Usage($"The page would overwrite the input '{path}'. Give --out another name.");

        MinimizationResult result = Minimize(path, parsed, cancellation);
        Terminal.Report(path, result.Problems);
        if (result.Function is null)
            return ExitCode.FaultyInput;
        try
        {
            MinimizerOptions options = OptionsFor(FormatOf(path, parsed)!.Value, parsed);
            Page page = result.Function is MinimizedTable table
                ? TablePage.Of(table, TextFiles.Read(path), options, cancellation)
                : ControllerPage.Of((MinimizedController)result.Function, options, cancellation);
            string html = page.Render(Path.GetFileName(path), result.Problems);
            if (target is null)
                Terminal.Output.Write(html);
            else
                TextFiles.Write(target, html);
            Terminal.Say($"{path}: {result.Function.Summary}");
            return ExitCode.Success;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Terminal.Report(path, [Problem.From(fault)]);
            return ExitCode.FaultyInput;
        }
    }
}
