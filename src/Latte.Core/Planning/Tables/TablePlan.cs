namespace Latte.Planning.Tables;

/// <summary>How generated code computes a table at one point, and on sliced columns.</summary>
internal sealed record TablePlans(TablePlan Packed, SlicedPlan Sliced);

/// <summary>How generated code computes a cover at one packed point.</summary>
internal abstract record TablePlan(Strategy Strategy)
{
    /// <summary>The read-only data that it needs.</summary>
    public abstract long Bytes { get; }

    /// <summary>The smallest of 1, 2, 4 and 8 bytes that holds every entry.</summary>
    public static int BytesPerEntry(ulong[] entries)
    {
        ulong all = 0;
        foreach (ulong entry in entries)
            all |= entry;
        return all <= byte.MaxValue ? 1 : all <= ushort.MaxValue ? 2 : all <= uint.MaxValue ? 4 : 8;
    }
}

/// <summary>A mask-and-compare for each cube, written out.</summary>
internal sealed record CubeListPlan(PackedCube[] Cubes) : TablePlan(Strategy.Cover)
{
    public override long Bytes => 0;
}

/// <summary>A mask-and-compare for each cube, from tables, a vector at a time.</summary>
/// <param name="Cubes">At least one cube.</param>
/// <param name="BytesPerLane">4 where inputs and outputs both fit in 32 bits, which doubles the cubes in a vector; else 8.</param>
internal sealed record CubeScanPlan(PackedCube[] Cubes, int BytesPerLane) : TablePlan(Strategy.Cover)
{
    public const int WidestVector = 64;

    /// <summary>The cubes, and enough without outputs to fill the last of the widest vectors.</summary>
    public int PaddedCount => ((Cubes.Length * BytesPerLane) + WidestVector - 1) / WidestVector * WidestVector / BytesPerLane;

    public override long Bytes => (long)PaddedCount * BytesPerLane * ((2 * Cubes[0].Mask.Length) + Cubes[0].Outputs.Length);
}

/// <summary>A lookup whose whole table fits in one constant.</summary>
internal sealed record BitMaskPlan(BitField[] Fields, ulong Table, int BitsPerEntry) : TablePlan(Strategy.Lookup)
{
    public override long Bytes => 0;
}

/// <summary>The OR of some decision diagrams. A lookup is one diagram that reads all its inputs at once.</summary>
internal sealed record DiagramPlan(Strategy Strategy, Diagram[] Diagrams) : TablePlan(Strategy)
{
    public override long Bytes => Diagrams.Sum(diagram => diagram.Bytes);
}
