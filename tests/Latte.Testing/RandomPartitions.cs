using CsCheck;

namespace Latte.Testing;

/// <summary>Piecewise affine functions, made without any lattice.</summary>
public static class RandomPartitions
{
    /// <summary>Interpolations on a grid. Few distinct heights make laws repeat and meet in degenerate ways.</summary>
    public static Gen<SourcePartition> Grids { get; } =
        Gen.Select(Seeded.AnyOf((1, 9), (2, 2), (2, 3), (3, 1), (4, 1)), Seeded.AnyOf(2, 4, 1000), Gen.Int[1, 2], Gen.Int)
            .Select((shape, heights, outputs, seed) => Grid(shape.Item1, shape.Item2, heights, outputs, seed));

    /// <summary>Sums of absolute values, on all of space. Many of the listed regions are empty or flat.</summary>
    public static Gen<SourcePartition> Folds { get; } =
        Gen.Select(Gen.Int[1, 3], Gen.Int[1, 4], Gen.Int).Select(Fold);

    /// <summary>Unrelated regions with unrelated laws: jumps, holes and overlaps everywhere. Half are unbounded.</summary>
    public static Gen<SourcePartition> Heaps { get; } = Gen.Select(Gen.Int[1, 4], Gen.Int[2, 40], Gen.Bool, Gen.Int).Select(Heap);

    public static double[] PointAround(SourcePartition partition, Random random) =>
        [.. Enumerable.Range(0, partition.InputCount).Select(i => partition.Inputs?[i] is { Min: double min, Max: double max }
            ? min + ((max - min) * ((1.2 * random.NextDouble()) - 0.1))
            : 20 * (random.NextDouble() - 0.5))];

    /// <summary>Points on rays from inside each region to a little past its edge. Uniform points would miss the small ones.</summary>
    public static IEnumerable<double[]> PointsInRegions(SourcePartition partition, int each)
    {
        var random = new Random(each);
        foreach (SourceRegion region in partition.Regions)
        {
            IEnumerable<double[]> rows = region.Normals.Select((normal, i) => (double[])[.. normal, Math.Sqrt(SourceRegion.Dot(normal, normal)), -region.Offsets[i]]);
            if (Glop.Maximize([.. new double[partition.InputCount], 1], rows, 1e4) is not ( > 1e-4, double[] ball))
                continue;
            for (int k = 0; k < each; k++)
            {
                double[] ray = [.. ball.SkipLast(1).Select(_ => random.NextDouble() - 0.5)];
                double reach = region.Normals.Select((normal, i) => (region.Offsets[i] - SourceRegion.Dot(normal, ball)) / SourceRegion.Dot(normal, ray)).Where(t => t > 0).DefaultIfEmpty(1).Min();
                double length = reach * (k % 4 == 0 ? 1.5 : 0.99 * random.NextDouble());
                yield return [.. ray.Select((step, i) => ball[i] + (length * step))];
            }
        }
    }

    /// <summary>Cuts each box of a grid into simplices, one for each order of the axes, and interpolates random heights.</summary>
    public static SourcePartition Grid(int dimension, int boxesPerAxis, int heights, int outputs, int seed)
    {
        var random = new Random(seed);
        var known = new Dictionary<string, int[]>();
        var regions = new List<SourceRegion>();
        foreach (int[] corner in Tuples(dimension, boxesPerAxis))
        {
            foreach (int[] order in Tuples(dimension, dimension).Where(order => order.Distinct().Count() == dimension))
                regions.Add(Simplex(corner, order, outputs, Height));
        }

        return new SourcePartition([.. regions], [.. Enumerable.Range(0, dimension).Select(i => new SourceColumn($"x{i}", 0, boxesPerAxis))]);

        int[] Height(int[] vertex)
        {
            known.TryAdd(string.Join(',', vertex), [.. Enumerable.Range(0, outputs).Select(_ => random.Next(heights))]);
            return known[string.Join(',', vertex)];
        }
    }

    private static SourceRegion Simplex(int[] corner, int[] order, int outputs, Func<int[], int[]> height)
    {
        int dimension = corner.Length;
        double[][] gains = [.. Enumerable.Range(0, outputs).Select(_ => new double[dimension])];
        int[] vertex = [.. corner];
        foreach (int axis in order)
        {
            int[] before = height(vertex);
            vertex[axis]++;
            for (int output = 0; output < outputs; output++)
                gains[output][axis] = height(vertex)[output] - before[output];
        }

        // Within the box, 1 >= x[order[0]] >= x[order[1]] >= ... >= 0.
        double[] origin = [.. corner.Select(value => (double)value)];
        double[][] normals = [.. Enumerable.Range(0, dimension + 1).Select(k => Enumerable.Range(0, dimension)
            .Select(axis => (k < dimension && axis == order[k] ? 1.0 : 0) - (k > 0 && axis == order[k - 1] ? 1 : 0)).ToArray())];
        return new SourceRegion(
            normals,
            [.. normals.Select((normal, k) => SourceRegion.Dot(normal, origin) + (k == 0 ? 1 : 0))],
            gains,
            [.. gains.Select((gain, output) => height(corner)[output] - SourceRegion.Dot(gain, origin))]);
    }

    private static SourcePartition Fold(int dimension, int folds, int seed)
    {
        var random = new Random(seed);
        double[][] normals = [.. Enumerable.Range(0, folds).Select(_ => Enumerable.Range(0, dimension).Select(_ => (double)random.Next(-2, 3)).ToArray())];
        double[] offsets = [.. normals.Select(_ => (double)random.Next(-3, 4))];
        double[] weights = [.. normals.Select(_ => (double)random.Next(-2, 3))];
        return new SourcePartition([.. Tuples(folds, 2).Select(sides =>
        {
            double[] signs = [.. sides.Select(side => (2.0 * side) - 1)];
            return new SourceRegion(
                [.. normals.Select((normal, k) => normal.Select(value => -signs[k] * value).ToArray())],
                [.. offsets.Select((offset, k) => -signs[k] * offset)],
                [[.. Enumerable.Range(0, dimension).Select(i => normals.Select((normal, k) => weights[k] * signs[k] * normal[i]).Sum())]],
                [-offsets.Select((offset, k) => weights[k] * signs[k] * offset).Sum()]);
        })]);
    }

    private static SourcePartition Heap(int dimension, int count, bool isBounded, int seed)
    {
        var random = new Random(seed);
        return new SourcePartition(
            [.. Enumerable.Range(0, count).Select(_ => Around(Draw(dimension, 8)))],
            isBounded ? [.. Enumerable.Range(0, dimension).Select(i => new SourceColumn($"x{i}", -9, 9))] : null);

        double[] Draw(int length, double size) => [.. Enumerable.Range(0, length).Select(_ => size * ((2 * random.NextDouble()) - 1))];

        SourceRegion Around(double[] center)
        {
            double[][] normals = [.. Enumerable.Range(0, 2 * (dimension + 1)).Select(_ => Draw(dimension, 1))];
            return new SourceRegion(normals, [.. normals.Select(normal => SourceRegion.Dot(normal, center) + 0.5 + (2 * random.NextDouble()))], [Draw(dimension, 1), Draw(dimension, 1)], Draw(2, 5));
        }
    }

    private static IEnumerable<int[]> Tuples(int length, int bound) =>
        length == 0 ? [[]] : Tuples(length - 1, bound).SelectMany(start => Enumerable.Range(0, bound).Select(last => (int[])[.. start, last]));
}
