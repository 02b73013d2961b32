using Latte.Model;

namespace Latte.Logic;

/// <summary>The orders in which Espresso's steps visit cubes.</summary>
internal static class CubeOrder
{
    /// <summary>First the cubes in thinly covered parts of the space, which no other cube is likely to swallow.</summary>
    public static int[] LoneliestFirst(Cover cover) => cover.Order(Crowding(cover));

    /// <summary>First the large cubes in crowded parts of the space, which have the most to give up.</summary>
    public static int[] MostCrowdedFirst(Cover cover) => cover.Order(Array.ConvertAll(Crowding(cover), key => -key));

    /// <summary>The largest cube, then the others by their distance from it.</summary>
    public static int[] OutwardFromLargest(Cover cover)
    {
        int largest = 0;
        for (int i = 1; i < cover.Count; i++)
            largest = Bits.Count(cover[i]) < Bits.Count(cover[largest]) ? i : largest;

        var keys = new long[cover.Count];
        for (int i = 0; i < cover.Count; i++)
        {
            long distance = 0;
            for (int w = 0; w < cover.Space.InputWords; w++)
                distance += Bits.Count(cover[i][w] & CubeSpace.Opposite(cover[largest][w]));
            keys[i] = (distance << 32) + Bits.Count(cover[i]);
        }

        return cover.Order(keys);
    }

    /// <summary>For each cube, up to a constant, how many cubes hold each of its parts, summed over those parts.</summary>
    private static long[] Crowding(Cover cover)
    {
        var excluding = new int[cover.Space.Words << 6];
        for (int i = 0; i < cover.Count; i++)
        {
            foreach (int part in Bits.Members(cover[i]))
                excluding[part]++;
        }

        var keys = new long[cover.Count];
        for (int i = 0; i < cover.Count; i++)
        {
            foreach (int part in Bits.Members(cover[i]))
                keys[i] -= cover.Count - excluding[part];
        }

        return keys;
    }
}
