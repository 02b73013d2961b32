using System.Collections.Concurrent;
using Latte.Building;
using Microsoft.Build.Framework;

namespace Latte.Build;

/// <summary>
/// Minimizes a project's files side by side and keeps the results for the generator, which would forget them after each
/// build. It reports no faults: the generator does that, and does the work itself for any file that has no result.
/// </summary>
public sealed class MinimizeFiles : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();

    /// <summary>The project's AdditionalFiles.</summary>
    public ITaskItem[] Files { get; set; } = [];

    /// <summary>Where results are kept.</summary>
    [Required]
    public ITaskItem Folder { get; set; } = null!;

    /// <summary>The project's root namespace.</summary>
    public string? RootNamespace { get; set; }

    /// <summary>True to only name the results, without waiting for any.</summary>
    public bool IsDesignTime { get; set; }

    /// <summary>The results' file names.</summary>
    [Output]
    public string[] ResultNames { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        string folder = Folder.GetMetadata("FullPath");
        Job[] jobs = [.. Files.Select(ToJob).OfType<Job>().Distinct().OrderByDescending(job => new FileInfo(job.Path).Length)];
        var names = new ConcurrentBag<string>();
        var options = new ParallelOptions { CancellationToken = _cancellation.Token, MaxDegreeOfParallelism = Environment.ProcessorCount };
        try
        {
            Parallel.ForEach(Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering), options, job =>
            {
                if (Store(job, folder) is string name)
                    names.Add(name);
            });
        }
        catch (OperationCanceledException)
        {
            return false;
        }

        ResultNames = [.. names.OrderBy(name => name, StringComparer.Ordinal)];
        return true;
    }

    /// <inheritdoc/>
    public void Cancel() => _cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => _cancellation.Dispose();

    private Job? ToJob(ITaskItem file)
    {
        string path = file.GetMetadata("FullPath");
        try
        {
            return BuildRequest.From(path, file.GetMetadata, RootNamespace) is BuildRequest request && File.Exists(path) ? new Job(path, request) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private string? Store(Job job, string folder)
    {
        try
        {
            var result = new ResultFile(folder, job.Path, job.Request);
            if (IsDesignTime)
            {
                result.Reserve();
            }
            else
            {
                string text = File.ReadAllText(job.Path);
                result.Refresh(StoredResult.KeyOf(text, job.Request), () => Compute(text, job), _cancellation.Token);
            }

            return result.Name;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            Log.LogMessage(MessageImportance.High, "Latte: no result is kept for {0}, so every build minimizes it. {1}", job.Path, fault.Message);
            return null;
        }
    }

    private BuildResult Compute(string text, Job job)
    {
        Log.LogMessage(MessageImportance.Normal, "Latte: minimizing {0}", job.Path);
        BuildRequest request = job.Request;
        return BuildResult.Emit(BuildResult.Minimize(text, request.Format, request.Options, _cancellation.Token), request.Class, _cancellation.Token);
    }

    private sealed record Job(string Path, BuildRequest Request);
}
