using System.Text;
using Latte.Cli;

// UTF-8 without a mark, whatever the console's code page, so that redirected output is the same everywhere.
await using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
return await LatteCommand.RunAsync(args, output, Console.Error, Console.IsErrorRedirected ? 0 : Math.Max(Console.WindowWidth, 40));
