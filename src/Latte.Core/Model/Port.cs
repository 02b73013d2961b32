using System.Globalization;

namespace Latte.Model;

/// <summary>One column of a <see cref="Port"/>, and its bit in the port's value.</summary>
internal readonly record struct PortBit(int Column, int Bit);

/// <summary>A table's columns as its caller sees them: a flag, a bus such as <c>i[31]</c> to <c>i[0]</c>, or one of several values.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Values">The values, if it has several. An input has a column for each, and an output gives a value's index in binary.</param>
internal sealed record Port(string Name, PortBit[] Columns, string[]? Values = null)
{
    /// <summary>For a numeric input: the intervals that are its values.</summary>
    public Scale? Scale { get; init; }

    /// <summary>For a numeric output: its values.</summary>
    public double[]? Numbers { get; init; }

    public bool IsEnum => Values is not null && Scale is null && Numbers is null;

    public bool IsBus => Values is null && Columns.Length > 1;

    public int Width => Columns.Max(column => column.Bit) + 1;

    public static Port Single(string name, int column) => new(name, [new PortBit(column, 0)]);

    /// <summary>The number whose bits the columns are.</summary>
    public ulong Read(IReadOnlyList<bool> columns) => Columns.Aggregate(0UL, (value, bit) => value | (columns[bit.Column] ? 1UL << bit.Bit : 0));

    /// <summary>Groups columns into ports, in the order of their first columns.</summary>
    public static Port[] Group(IReadOnlyList<string> names)
    {
        var ports = new List<Port>();
        var members = names.Select((name, column) => (Column: column, Name: name, Index: SplitIndex(name)));
        foreach (var group in members.GroupBy(member => member.Index?.Bus, StringComparer.Ordinal))
        {
            PortBit[] bits = [.. group.Select(member => new PortBit(member.Column, member.Index?.Bit ?? 0))];
            bool isBus = group.Key is not null && bits.Length > 1 && bits.All(bit => bit.Bit < 64)
                && bits.Select(bit => bit.Bit).Distinct().Count() == bits.Length;
            if (isBus)
                ports.Add(new Port(group.Key!, bits));
            else
                ports.AddRange(group.Select(member => Single(member.Name, member.Column)));
        }

        return [.. ports.OrderBy(port => port.Columns[0].Column)];
    }

    private static (string Bus, int Bit)? SplitIndex(string name)
    {
        int open = name[^1] switch { ']' => name.LastIndexOf('['), '>' => name.LastIndexOf('<'), _ => -1 };
        return open > 0 && int.TryParse(name[(open + 1)..^1], NumberStyles.None, CultureInfo.InvariantCulture, out int bit)
            ? (name[..open], bit)
            : null;
    }
}
