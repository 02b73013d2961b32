using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Latte.Cli;

/// <summary>The <c>latte</c> command line.</summary>
internal static class LatteCommand
{
    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error, int screenWidth = 0)
    {
        var terminal = new Terminal(output, error, screenWidth);

        // A RootCommand would take its name from the assembly.
        var root = new Command("latte", "Minimizes truth tables, decision tables and explicit MPC controllers, and turns them into C#.")
        {
            new HelpOption(),
            new VersionOption(),
            new MinimizeCommand(terminal),
            new GenerateCommand(terminal),
            new EvalCommand(terminal),
            new VerifyCommand(terminal),
            new SolveCommand(terminal),
            new ReportCommand(terminal),
        };

        // A file's name may start with '@', so that does not mark a response file.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
            return terminal.Usage(string.Join(Environment.NewLine, parsed.Errors.Select(fault => fault.Message)));

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }
    }
}
