namespace Latte.Benchmarks;

internal static class Markdown
{
    public static void Header(params string[] titles)
    {
        Row(titles);
        Console.WriteLine("|" + string.Concat(titles.Select(_ => "---|")));
    }

    /// <summary>A figure that could not be measured is NaN, and shows as a dash.</summary>
    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Contains("NaN") ? "-" : cell))} |");
}
