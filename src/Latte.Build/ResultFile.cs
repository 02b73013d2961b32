using Latte.Building;
using Latte.Diagnostics;

namespace Latte.Build;

/// <summary>The file that keeps one input's result. Builds may run side by side, and any may be killed.</summary>
internal sealed class ResultFile
{
    /// <summary>How Windows, Linux and macOS say that another process has a file locked.</summary>
    private static readonly int[] LockedCodes = [unchecked((int)0x80070020), 11, 35];

    private readonly string _path;

    /// <summary>The name stays the same while the input is edited, so an editor that watches it sees each new result.</summary>
    public ResultFile(string folder, string inputPath, BuildRequest request)
    {
        Name = StoredResult.Hash($"{inputPath}\n{request.Describe()}").Substring(0, 24) + StoredResult.Extension;
        _path = Path.Combine(folder, Name);
        Directory.CreateDirectory(folder);
    }

    public string Name { get; }

    /// <summary>Makes sure that there is a file, if only an empty one, which stands for no result.</summary>
    public void Reserve()
    {
        if (!File.Exists(_path))
            new FileStream(_path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
    }

    /// <summary>Makes sure that the file holds the result for a key. A build that needs the same one meanwhile waits for it.</summary>
    public void Refresh(string key, Func<BuildResult> compute, CancellationToken cancellation)
    {
        if (Holds(key))
            return;

        using FileStream turn = WaitForTurn(cancellation);
        if (Holds(key))
            return;

        string draft = _path + ".draft";
        File.WriteAllText(draft, StoredResult.Write(key, compute()));
        if (File.Exists(_path))
            File.Replace(draft, _path, null);
        else
            File.Move(draft, _path);
    }

    /// <summary>A failure inside Latte, such as a lack of memory or of OR-Tools, may not repeat.</summary>
    private bool Holds(string key) =>
        File.Exists(_path) && StoredResult.Read(key, File.ReadAllText(_path)) is BuildResult result
        && !result.Problems.Any(problem => problem.IsError && (problem.Kind == ProblemKind.Unproven || problem.Kind == ProblemKind.SolverUnavailable));

    /// <summary>The system frees the lock when its process ends, however that happens.</summary>
    private FileStream WaitForTurn(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new FileStream(_path + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException fault) when (LockedCodes.Contains(fault.HResult))
            {
                cancellation.WaitHandle.WaitOne(50);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
