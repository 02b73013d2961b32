using System.Collections.Concurrent;
using Latte.Building;
using Latte.Diagnostics;
using Latte.Reading;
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

    /// <summary>False to leave to the generator all that it can do itself.</summary>
    public bool StoresAll { get; set; } = true;

    /// <summary>Latte.Exact's program, where that package is installed.</summary>
    public string? ExactWorker { get; set; }

    /// <summary>The <c>dotnet</c> that runs the build, if one does.</summary>
    public string? DotnetHost { get; set; }

    /// <summary>The folder of the .NET installation.</summary>
    public string? DotnetRoot { get; set; }

    /// <summary>The results' file names.</summary>
    [Output]
    public string[] ResultNames { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        string folder = Folder.GetMetadata("FullPath");
        Job[] jobs = [.. Files.Select(ToJob).OfType<Job>().GroupBy(job => (job.Path, job.Request), (_, same) => same.First()).OrderByDescending(job => new FileInfo(job.Path).Length)];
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
            return BuildRequest.From(path, file.GetMetadata, RootNamespace) is BuildRequest request && File.Exists(path)
                && (request.NeedsExact ? !string.IsNullOrEmpty(ExactWorker) : StoresAll)
                ? new Job(path, request, [.. BuildRequest.MetadataNames.Select(file.GetMetadata)])
                : null;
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
                string text = TextFile.Read(job.Path);
                string key = StoredResult.KeyOf(text, job.Request);
                result.Refresh(key, () => Compute(key, text, job), _cancellation.Token);
            }

            return result.Name;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ProblemException)
        {
            Log.LogMessage(MessageImportance.High, "Latte: no result is kept for {0}, so every build minimizes it. {1}", job.Path, fault.Message);
            return null;
        }
    }

    private BuildResult Compute(string key, string text, Job job)
    {
        Log.LogMessage(MessageImportance.Normal, "Latte: minimizing {0}", job.Path);
        BuildRequest request = job.Request;
        if (request.NeedsExact)
        {
            var worker = new WorkerProcess(WorkerProcess.FindHost(DotnetHost, DotnetRoot), ExactWorker!, line => Log.LogMessage(MessageImportance.High, "Latte: {0}", line));
            return worker.Run(new WorkOrder(key, job.Path, text, RootNamespace ?? "", job.Metadata), _cancellation.Token);
        }

        return BuildResult.Emit(BuildResult.Minimize(text, request.Format, request.Options, _cancellation.Token), request.Class, _cancellation.Token);
    }

    private sealed record Job(string Path, BuildRequest Request, string[] Metadata);
}
