namespace Latte.Generators;

/// <summary>The pipeline steps whose caching tests and tools can watch.</summary>
internal static class StepNames
{
    public const string Read = nameof(Read);
    public const string Minimize = nameof(Minimize);
    public const string Emit = nameof(Emit);
}
