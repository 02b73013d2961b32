namespace Latte.Reading;

/// <summary>The kinds of file that Latte reads.</summary>
public enum InputFormat
{
    /// <summary>A Berkeley PLA truth table, <c>*.pla</c>.</summary>
    Pla,

    /// <summary>A polyhedral partition with an affine law in each region, <c>*.pwa.json</c>.</summary>
    Pwa,

    /// <summary>A decision table as CSV, <c>*.truth.csv</c>, or as Logisim-evolution's text, <c>*.truth.txt</c>.</summary>
    Table,

    /// <summary>A partition that the Multi-Parametric Toolbox exported as code, under any name.</summary>
    Mpt,

    /// <summary>A plant with weights and bounds, whose explicit controller Latte works out, <c>*.mpc.json</c>.</summary>
    Mpc,
}

/// <summary>Tells formats apart by their names and extensions.</summary>
public static class InputFormats
{
    private static readonly (InputFormat Format, string Name, string? Extension)[] Known =
    [
        (InputFormat.Pla, "pla", ".pla"),
        (InputFormat.Pwa, "pwa", ".pwa.json"),
        (InputFormat.Table, "table", ".truth.csv"),
        (InputFormat.Table, "table", ".truth.txt"),
        (InputFormat.Mpt, "mpt", null),
        (InputFormat.Mpc, "mpc", ".mpc.json"),
    ];

    /// <summary>The formats' names, as options spell them.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Known.Select(known => known.Name).Distinct()];

    /// <summary>The format that a file's extension stands for, or null when Latte does not know it.</summary>
    /// <param name="path">The file.</param>
    public static InputFormat? FromPath(string path) => FindByExtension(path)?.Format;

    /// <summary>The format with one of the <see cref="Names"/>, in any case, or null.</summary>
    /// <param name="name">The name.</param>
    public static InputFormat? FromName(string name) => Find(known => known.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))?.Format;

    internal static bool IsTable(this InputFormat format) => format is InputFormat.Pla or InputFormat.Table;

    /// <summary>A file's name without its extension, which may have two parts.</summary>
    internal static string Stem(string fileName)
    {
        int end = fileName.Length - FindByExtension(fileName)?.Extension!.Length ?? fileName.LastIndexOf('.');
        return end > 0 ? fileName[..end] : fileName;
    }

    private static (InputFormat Format, string Name, string? Extension)? FindByExtension(string path) =>
        Find(known => known.Extension is not null && path.EndsWith(known.Extension, StringComparison.OrdinalIgnoreCase));

    private static (InputFormat Format, string Name, string? Extension)? Find(Predicate<(InputFormat Format, string Name, string? Extension)> matches) =>
        Array.FindIndex(Known, matches) is int index and >= 0 ? Known[index] : null;
}
