using Latte.Model;
using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>How one side of a table maps between its named, typed ports and packed words.</summary>
internal sealed class PortLayout(Port[] ports, string[] columns, string role)
{
    private const int MostNamesListed = 12;

    public Port[] Ports => ports;

    public int Words => PackedCube.WordsFor(columns.Length);

    /// <summary>The columns' names for a documentation comment, cut short when there are many.</summary>
    public string ColumnList => columns.Length switch
    {
        0 => "none",
        <= MostNamesListed => string.Join(", ", columns.Select(Syntax.Code)),
        _ => $"{Syntax.Code(columns[0])} to {Syntax.Code(columns[^1])}",
    };

    public static string TypeOf(Port port) => !port.IsBus ? "bool" : port.Width switch
    {
        <= 8 => "byte",
        <= 16 => "ushort",
        <= 32 => "uint",
        _ => "ulong",
    };

    public string Describe(Port port)
    {
        if (port.Numbers is not null)
            return $"The {role} {Syntax.Code(port.Name)}. Its columns give an index, in binary, into {Syntax.Xml(string.Join(", ", port.Values!))}.";
        if (!port.IsBus)
            return $"The {role} {Syntax.Code(port.Name)}.";
        PortBit[] bits = [.. port.Columns.OrderBy(bit => bit.Bit)];
        return $"The {role}s {Syntax.Code(columns[bits[^1].Column])} to {Syntax.Code(columns[bits[0].Column])}, each as the bit of its index. "
            + (role == "input" ? "Other bits are ignored." : "Other bits are 0.");
    }

    /// <summary>The expressions whose OR is one packed word, given the ports' values, or the index of one of several.</summary>
    public IEnumerable<string> Pack(int word, string[] values) => ports.SelectMany((port, i) => Pack(port, word, values[i])).DefaultIfEmpty("0");

    /// <summary>A port's value or its index, given the packed words.</summary>
    public string Unpack(Port port, Func<int, string> word)
    {
        List<Run> runs = Runs(port);
        if (!port.IsBus && port.Values is null)
            return $"({word(runs[0].Packed >> 6)} & {Syntax.Hex(1UL << runs[0].Packed)}) != 0";
        string value = string.Join(" | ", runs.Select(run => Move(word(run.Packed >> 6), run.Packed & 63, run.Length, run.Bit)));
        return port.Values is not null || TypeOf(port) == "ulong" ? value : runs.Count == 1 ? $"({TypeOf(port)}){value}" : $"({TypeOf(port)})({value})";
    }

    /// <summary>The expression that moves a field of a value to another place in a word.</summary>
    public static string Move(string value, int from, int length, int to)
    {
        string field = $"({(from == 0 ? value : $"({value} >> {Syntax.Number(from)})")} & {Syntax.Hex(ulong.MaxValue >> (64 - length))})";
        return to == 0 ? field : $"({field} << {Syntax.Number(to)})";
    }

    private IEnumerable<string> Pack(Port port, int word, string value)
    {
        if (port.Values is null)
        {
            return Runs(port).Where(run => run.Packed >> 6 == word).Select(run => port.IsBus
                ? Move(port.Width <= 16 && run.Bit > 0 ? "(uint)" + value : value, run.Bit, run.Length, run.Packed & 63)
                : $"({value} ? {Syntax.Hex(1UL << run.Packed)} : 0)");
        }

        // The first value is the highest bit, and the values may run on into lower words.
        int first = PackedCube.BitOf(port.Columns[0].Column, columns.Length) - (64 * word);
        string bit = $"(1UL << ({Syntax.Number(first)} - {value}))";
        if (first < 0 || first - port.Columns.Length >= 63)
            return [];
        return [first < 64 && first - port.Columns.Length >= -1 ? bit : $"({value} is >= {Syntax.Number(first - 63)} and <= {Syntax.Number(first)} ? {bit} : 0)"];
    }

    /// <summary>Splits a port into stretches of bits that are also neighbours within one packed word.</summary>
    private List<Run> Runs(Port port)
    {
        var runs = new List<Run>();
        foreach (PortBit bit in port.Columns.OrderBy(bit => bit.Bit))
        {
            int packed = PackedCube.BitOf(bit.Column, columns.Length);
            if (runs is [.., Run last] && last.Bit + last.Length == bit.Bit && last.Packed + last.Length == packed && (packed & 63) != 0)
                runs[^1] = last with { Length = last.Length + 1 };
            else
                runs.Add(new Run(bit.Bit, packed, 1));
        }

        return runs;
    }

    private sealed record Run(int Bit, int Packed, int Length);
}
