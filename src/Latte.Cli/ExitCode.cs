namespace Latte.Cli;

internal static class ExitCode
{
    public const int Success = 0;
    public const int FaultyInput = 1;
    public const int Usage = 2;

    /// <summary>What shells report after Ctrl+C.</summary>
    public const int Interrupted = 130;
}
