namespace Latte.Benchmarks;

/// <summary>Berkeley Espresso, as the program that the variable ESPRESSO names.</summary>
internal static class EspressoPeer
{
    public static string Path { get; } = Environment.GetEnvironmentVariable("ESPRESSO") is { Length: > 0 } path ? path : null;

    /// <summary>Says what is missing for a suite that needs both Espresso and the corpus.</summary>
    public static bool IsReady(string corpus)
    {
        if (corpus is null || Path is null)
            Console.WriteLine("Left out: give the corpus folder, and set ESPRESSO to Berkeley Espresso's program.");
        return corpus is not null && Path is not null;
    }

    public static string Minimize(string file) => Processes.Run(Path, [file]).Checked();
}
