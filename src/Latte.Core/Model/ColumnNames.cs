namespace Latte.Model;

internal static class ColumnNames
{
    /// <summary>Names the columns that a file leaves unnamed after their position, such as <c>x2</c>.</summary>
    public static string[] Complete(IReadOnlyList<string?> given, int count, string prefix)
    {
        var taken = new HashSet<string?>(given, StringComparer.Ordinal);
        var names = new string[count];
        for (int column = 0; column < count; column++)
        {
            string? name = column < given.Count ? given[column] : null;
            if (name is null)
            {
                name = Invariant($"{prefix}{column}");
                while (taken.Contains(name))
                    name += "_";
            }

            names[column] = name;
        }

        return names;
    }
}
