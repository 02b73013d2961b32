using Latte.Diagnostics;
using Latte.Reading;

namespace Latte.Cli;

internal static class TextFiles
{
    public static StringComparer Paths { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string Read(string path)
    {
        try
        {
            return TextFile.Read(path);
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            string cause = Directory.Exists(path) ? "It is a folder." : fault is FileNotFoundException or DirectoryNotFoundException ? "It does not exist." : fault.Message;
            throw new ProblemException(ProblemKind.UnreadableFile, SourcePosition.Start, $"The file cannot be read. {cause}");
        }
    }

    /// <summary>Writes beside the target and then renames, so that a failure leaves the old file whole.</summary>
    public static void Write(string path, string text)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string draft = Path.Combine(folder, Path.GetRandomFileName());
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllText(draft, text);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new ProblemException(ProblemKind.UnwritableFile, SourcePosition.Start, $"The result cannot be written to '{path}'. {fault.Message}");
        }
    }

    /// <summary>A path with its symbolic links followed, for telling whether two paths are one file.</summary>
    public static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not string parent)
            return full;
        var entry = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        try
        {
            return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }
        catch (Exception fault) when (IsFileFault(fault))
        {
            return entry.FullName;
        }
    }

    private static bool IsFileFault(Exception fault) => fault is IOException or UnauthorizedAccessException or ArgumentException;
}
