namespace Latte.Planning.Tables;

/// <summary>Neighbouring bits of one packed word. A list of fields makes an index, with the first field lowest.</summary>
internal readonly record struct BitField(int Start, int Width)
{
    public int Word => Start >> 6;

    public int Shift => Start & 63;

    /// <summary>Joins rising bit positions into fields, bridging gaps up to a width.</summary>
    public static BitField[] Over(IEnumerable<int> bits, int widestGap)
    {
        var fields = new List<BitField>();
        foreach (int bit in bits)
        {
            if (fields is [.., BitField last] && bit - (last.Start + last.Width) <= widestGap && bit >> 6 == last.Word)
                fields[^1] = last with { Width = bit - last.Start + 1 };
            else
                fields.Add(new BitField(bit, 1));
        }

        return [.. fields];
    }

    public static int TotalWidth(BitField[] fields) => fields.Sum(field => field.Width);

    /// <summary>The index that some fields make of packed words.</summary>
    public static int Extract(BitField[] fields, ulong[] words)
    {
        int index = 0;
        for (int i = fields.Length - 1; i >= 0; i--)
            index = (index << fields[i].Width) | (int)((words[fields[i].Word] >> fields[i].Shift) & ((1UL << fields[i].Width) - 1));
        return index;
    }
}
