using Xunit;

namespace Latte.Testing;

/// <summary>Where the tests find files.</summary>
public static class Repository
{
    public const string CorpusVariable = "LATTE_CORPUS";

    public static string Root { get; } = FindRoot();

    /// <summary>The folder of third-party and large inputs, which are not part of the repository. Null when none is given.</summary>
    public static string Corpus { get; } =
        Environment.GetEnvironmentVariable(CorpusVariable) is { Length: > 0 } folder ? Path.GetFullPath(folder, Root) : null;

    public static string DataPath(string name) => Path.Combine(Root, "tests", "data", name);

    public static string Data(string name) => File.ReadAllText(DataPath(name));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Generators.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        return folder.FullName;
    }
}

/// <summary>A test that needs <see cref="Repository.Corpus"/>.</summary>
public sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Repository.Corpus is null ? $"Set {Repository.CorpusVariable} to the corpus folder." : null;
}

/// <summary>A theory that needs <see cref="Repository.Corpus"/>.</summary>
public sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute() => Skip = new CorpusFactAttribute().Skip;
}
