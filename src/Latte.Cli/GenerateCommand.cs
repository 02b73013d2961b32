using System.CommandLine;
using Latte.Diagnostics;
using Latte.Emitting;

namespace Latte.Cli;

/// <summary><c>latte generate</c>: the C# that the generator would emit.</summary>
internal sealed class GenerateCommand : FileCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = FileDescription };
    private readonly Option<string> _className = new("--class-name") { Description = "The class's name. By default the file's name in PascalCase." };
    private readonly Option<string> _namespace = new("--namespace") { Description = "The class's namespace. By default none." };
    private readonly Option<string> _accessibility = new("--accessibility") { Description = "internal, the default, or public." };

    public GenerateCommand(Terminal terminal)
        : base("generate", "Prints the C# that the source generator would emit.", terminal, [.. Flags.ForCode(), .. Flags.ForMinimizing()])
    {
        Arguments.Add(_file);
        Options.Add(_className);
        Options.Add(_namespace);
        Options.Add(_accessibility);
        Options.Add(VerifyFlag);
    }

    protected override IEnumerable<string> Files(ParseResult parsed) => [parsed.GetRequiredValue(_file)];

    protected override int Run(ParseResult parsed, CancellationToken cancellation)
    {
        string file = parsed.GetRequiredValue(_file);
        ClassOptions options;
        try
        {
            options = ClassOptions.For(file, parsed.GetValue(_className), parsed.GetValue(_namespace), parsed.GetValue(_accessibility));
        }
        catch (ArgumentException invalid)
        {
            return Terminal.Usage(new Problem(ProblemKind.InvalidOption, SourcePosition.Start, invalid.Message).Format(file));
        }

        if (Load(file, parsed, cancellation) is not MinimizedFunction function)
            return ExitCode.FaultyInput;
        try
        {
            Terminal.Output.Write(function.ToCSharp(options, cancellation));
            return ExitCode.Success;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            Terminal.Report(file, [Problem.From(fault)]);
            return ExitCode.FaultyInput;
        }
    }
}
