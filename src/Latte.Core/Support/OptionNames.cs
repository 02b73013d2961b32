namespace Latte.Support;

/// <summary>An option's values are the members of an enum, spelt in lower case.</summary>
internal static class OptionNames
{
    public static string Of<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string[] All<T>()
        where T : struct, Enum => [.. Values<T>().Select(Of)];

    /// <summary>The value with a name, in any case; the enum's default for none.</summary>
    /// <exception cref="ArgumentException">There is no such value.</exception>
    public static T Parse<T>(string? name, string? option = null)
        where T : struct, Enum
    {
        int index = name is null ? 0 : Array.IndexOf(All<T>(), name.Trim().ToLowerInvariant());
        return index >= 0
            ? Values<T>()[index]
            : throw new ArgumentException($"The {option ?? typeof(T).Name.ToLowerInvariant()} {Wording.Quote(name!)} is not supported. Use one of: {string.Join(", ", All<T>())}.");
    }

    private static T[] Values<T>()
        where T : struct, Enum =>
#if NET
        Enum.GetValues<T>();
#else
        (T[])Enum.GetValues(typeof(T));
#endif
}
