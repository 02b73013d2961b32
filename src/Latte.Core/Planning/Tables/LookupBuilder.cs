namespace Latte.Planning.Tables;

/// <summary>Tabulates a cover over the inputs that it depends on.</summary>
internal static class LookupBuilder
{
    /// <summary>Null when the table would be larger than allowed.</summary>
    public static TablePlan? Build(PackedCube[] cubes, int outputCount, long mostBytes, WorkMeter work)
    {
        BitField[] fields = ChooseFields(PackedCube.Support(cubes), mostBytes);
        int width = BitField.TotalWidth(fields);
        int outputWords = PackedCube.WordsFor(outputCount);
        if (width > 30 || (1L << width) > mostBytes || (1L << width) * outputWords > 4 * mostBytes)
            return null;

        var outputs = new ulong[outputWords << width];
        foreach (PackedCube cube in cubes)
        {
            foreach (int index in cube.Indices(fields))
                Bits.Or(outputs.AsSpan(index * outputWords, outputWords), cube.Outputs);
            work.Spend((4L * outputWords) << (width - Bits.Count(cube.Mask)));
        }

        if ((long)outputCount << width <= 64)
            return new BitMaskPlan(fields, outputs.Select((entry, index) => entry << (index * outputCount)).Aggregate((a, b) => a | b), outputCount);

        var results = new Numbering<ulong>();
        var result = new ulong[outputWords];
        var next = new ulong[1 << width];
        for (int index = 0; index < next.Length; index++)
        {
            Array.Copy(outputs, index * outputWords, result, 0, outputWords);
            next[index] = (ulong)results.NumberOf(result);
        }

        Diagram table = Diagram.Ending([new Level(fields, next)], results.Items, mostBytes);
        return table.Bytes <= mostBytes ? new DiagramPlan(Strategy.Lookup, [table]) : null;
    }

    /// <summary>Unused bits between two fields save an extraction, and are worth it while the table stays tiny.</summary>
    private static BitField[] ChooseFields(int[] support, long mostBytes)
    {
        const int WidestWasteful = 10;
        for (int gap = WidestWasteful; gap > 0; gap--)
        {
            BitField[] fields = BitField.Over(support, gap);
            if (BitField.TotalWidth(fields) <= WidestWasteful && 8L << BitField.TotalWidth(fields) <= mostBytes)
                return fields;
        }

        return BitField.Over(support, 0);
    }
}
