using System.CommandLine;
using Latte.Reading;
using Latte.Support;

namespace Latte.Cli;

/// <summary>A command about the code that is generated for a file, and so with the flags that shape it.</summary>
internal abstract class CodeCommand : FileCommand
{
    private readonly Option<string> _strategy = new("--strategy") { Description = "The shape of the code: cover, lookup or tree for a table, lattice or tree for a controller. By default auto." };
    private readonly Option<string> _precision = new("--precision") { Description = "The type of a controller's inputs and outputs: double, the default, or float." };

    protected CodeCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        Options.Add(_strategy.AcceptOnlyFromAmong(OptionNames.All<Strategy>()));
        Options.Add(_precision.AcceptOnlyFromAmong(OptionNames.All<Precision>()));
    }

    protected override MinimizerOptions OptionsFor(InputFormat format, ParseResult parsed) => OptionsWith(parsed, parsed.GetValue(_strategy), parsed.GetValue(_precision));
}
