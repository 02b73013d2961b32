using System.Runtime.InteropServices;
using Google.OrTools.Init;

namespace Latte.Exact;

internal static class Natives
{
    /// <summary>Loads OR-Tools before any work starts. A file that happens not to need the solver must not hide that it is missing.</summary>
    /// <exception cref="ProblemException">It does not load.</exception>
    public static void Require()
    {
        try
        {
            _ = OrToolsVersion.VersionString();
        }
        catch (Exception fault) when (fault is TypeInitializationException or DllNotFoundException or BadImageFormatException)
        {
            throw new ProblemException(
                ProblemKind.SolverUnavailable,
                SourcePosition.Start,
                $"The native libraries of OR-Tools do not load on this platform, {RuntimeInformation.RuntimeIdentifier}. They exist for linux-x64 and linux-arm64 with glibc, osx-x64, osx-arm64, and win-x64 with the Visual C++ runtime. Use one of those, or do without exact effort and verification.");
        }
    }
}
