namespace Latte.Cli.Tests;

internal static class Tool
{
    /// <summary>Runs the tool in this process.</summary>
    public static ProcessResult Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = LatteCommand.RunAsync(arguments, output, error).GetAwaiter().GetResult();
        return new ProcessResult(exitCode, output.ToString(), error.ToString());
    }

    public static void AssertFails(this ProcessResult result, int exitCode, string message)
    {
        Assert.Equal((exitCode, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }
}
