namespace Latte.Emitting;

/// <summary>Turns names and numbers into JSON.</summary>
internal static class JsonText
{
    /// <summary>It is safe inside an HTML script element too.</summary>
    public static string Quote(string text) => $"\"{Wording.Printable(text.Replace("\\", "\\\\").Replace("\"", "\\\"")).Replace("<", "\\u003C")}\"";

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string List(IEnumerable<double> numbers) => List(numbers.Select(Numbers.Exact));
}
