namespace Latte.Diagnostics;

/// <summary>A place in an input file.</summary>
/// <param name="Offset">The number of characters before it.</param>
/// <param name="Line">The line, counted from 1.</param>
/// <param name="Column">The column, counted from 1.</param>
public readonly record struct SourcePosition(int Offset, int Line, int Column)
{
    /// <summary>The first character, where problems with the file as a whole are reported.</summary>
    public static SourcePosition Start => new(0, 1, 1);
}
