using Latte.Model;
using static Latte.Reading.Partitions.ExportedArrays;

namespace Latte.Reading.Partitions;

/// <summary>Reads the code that the Multi-Parametric Toolbox exports: a list of regions in C, Python or MATLAB, or a search tree in C.</summary>
internal sealed class MptReader(ExportedArrays arrays, WorkMeter work)
{
    private const int DeepestTree = 1000;

    private static readonly string[] MatrixNames = ["H", "ni", "fF", "fg", "tH", "tF", "tg"];
    private static readonly string[] CostNames = ["MPT_HTB", "MPT_FTB", "MPT_GTB", "tH", "tF", "tg"];

    public static Partition Read(string text, List<Problem> warnings, WorkMeter work)
    {
        var arrays = new ExportedArrays(text, name => name.StartsWith("MPT_", StringComparison.Ordinal), work);
        bool isMatrixForm = arrays["MPT_F"] is null && !text.Contains("MPT_NC");
        arrays = isMatrixForm ? new ExportedArrays(text, MatrixNames.Contains, work) : arrays;
        var reader = new MptReader(arrays, work);
        Region[] regions = isMatrixForm && arrays["ni"] is not null ? reader.ReadMatrices() : arrays["MPT_ST"] is ExportedArray tree ? reader.ReadTree(tree) : reader.ReadList();
        if (new[] { arrays["MPT_TRACKING"], arrays["MPT_DUMODE"] }.FirstOrDefault(mode => mode?.Values is [not 0]) is ExportedArray mode)
            warnings.Add(new Problem(ProblemKind.IgnoredData, mode.Position, $"{mode.Name} is set, so the inputs go beyond the state, and the law may give a change of the control. The class computes the law as it stands. Delete this line to accept that."));

        double[][] laws = regions[0].Laws;
        return new Partition(
            [.. ColumnNames.Complete([], laws[0].Length - 1, "x").Select(name => new PartitionInput(name, double.NegativeInfinity, double.PositiveInfinity))], ColumnNames.Complete([], laws.Length, "u"), regions)
        {
            CostName = Array.Find(CostNames, name => arrays[name] is { Count: > 0 }),
        };
    }

    /// <summary>Some rows of a matrix, each followed by its constant.</summary>
    private static double[][] Rows(ExportedArray matrix, ExportedArray constants, int first, int count, int width, double sign) =>
        [.. Enumerable.Range(first, count).Select(row => (double[])[.. matrix.Values.GetRange(row * width, width), sign * constants.Values[row]])];

    private static double[] Facet(ExportedArray matrix, int start, int width, double side = 1) =>
        [.. matrix.Values.GetRange(start, width).Select(gain => side * gain), -side * matrix.Values[start + width]];

    private ExportedArray Required(params string[] names) => names.Select(name => arrays[name]).FirstOrDefault(array => array is { Count: > 0 })
        ?? throw Invalid(SourcePosition.Start, $"The file gives no numbers for {names[0]}. Latte reads what MPT's toC, exportToC, toPython and toMatlab write.");

    private int Size(params string[] names) => Required(names) is var size && size.Whole(0) > 0 ? size.Whole(0) : throw Invalid(size.Position, $"{size.Name} must be at least 1.");

    private double[][][] Laws(ExportedArray gains, ExportedArray constants, int count, int inputs, int outputs)
    {
        Limits.CheckShape(inputs, 1, gains.Position);
        constants.RequireCount((long)count * outputs, Invariant($"one for each of {Wording.Count(outputs, "output")} in {Wording.Count(count, "law")}"));
        gains.RequireCount((long)constants.Count * inputs, Invariant($"{inputs} for each number of {constants.Name}"));
        work.Spend(gains.Count);
        return [.. Enumerable.Range(0, count).Select(law => Rows(gains, constants, law * outputs, outputs, inputs, 1))];
    }

    /// <summary>MPT2 calls the facets MPT_H and MPT_K. MPT3 keeps MPT_H for a quadratic term.</summary>
    private Region[] ReadList()
    {
        (ExportedArray normals, ExportedArray offsets, ExportedArray counts) = (Required("MPT_A", "MPT_H"), Required("MPT_B", "MPT_K"), Required("MPT_NC"));
        if (arrays["MPT_A"] is not null && arrays["MPT_H"] is ExportedArray quadratic)
            throw Invalid(quadratic.Position, $"MPT_H makes this a quadratic function, such as the cost, and Latte takes affine laws only. Export the function 'primal'.");
        counts.RequireCount(Size("MPT_NR"), "one for each region");
        int inputs = Size("MPT_DOMAIN", "MPT_NXT", "MPT_NX");
        double[][][] laws = Laws(Required("MPT_F"), Required("MPT_G"), counts.Count, inputs, Size("MPT_RANGE", "MPT_NU"));

        int[] sizes = [.. laws.Select((_, region) => counts.Whole(region) >= 0 ? counts.Whole(region) : throw Invalid(counts.Positions[region], $"A region cannot have a negative count of facets."))];
        offsets.RequireCount(sizes.Sum(size => (long)size), "the sum of MPT_NC");
        normals.RequireCount((long)offsets.Count * inputs, Invariant($"{inputs} for each number of {offsets.Name}"));
        var regions = new Region[laws.Length];
        for (int region = 0, first = 0; region < regions.Length; first += sizes[region++])
            regions[region] = new Region(Rows(normals, offsets, first, sizes[region], inputs, -1), laws[region], sizes[region] > 0 ? normals.Positions[first * inputs] : counts.Positions[region]);
        return regions;
    }

    /// <summary>H has the rows [A b] of all regions, and ni the row at which each starts.</summary>
    private Region[] ReadMatrices()
    {
        (ExportedArray rows, ExportedArray starts, ExportedArray gains, ExportedArray constants) = (Required("H"), Required("ni"), Required("fF"), Required("fg"));
        int[] firsts = [.. starts.Values.Select((_, i) => starts.Whole(i) - starts.Whole(0))];
        if (firsts.Length < 2 || firsts.Skip(1).Where((first, i) => first <= firsts[i]).Any())
            throw Invalid(starts.Position, $"ni must rise, with the first row of each region and then one more.");
        int inputs = Math.Max(1, gains.Count / constants.Count);
        double[][][] laws = Laws(gains, constants, firsts.Length - 1, inputs, Math.Max(1, constants.Count / (firsts.Length - 1)));
        rows.RequireCount(firsts[^1] * (inputs + 1L), Invariant($"{inputs + 1} for each row that ni counts"));
        return [.. laws.Select((law, region) => new Region(
            [.. Enumerable.Range(firsts[region], firsts[region + 1] - firsts[region]).Select(row => Facet(rows, row * (inputs + 1), inputs))], law, rows.Positions[firsts[region] * (inputs + 1)]))];
    }

    /// <summary>A node is a plane and two children: a node from 1, a law from -1, or 0 for none. Each path to a law is a region.</summary>
    private Region[] ReadTree(ExportedArray tree)
    {
        (int inputs, int outputs) = (Size("MPT_DOMAIN"), Size("MPT_RANGE"));
        double[][][] laws = Laws(Required("MPT_F"), Required("MPT_G"), Math.Max(1, Required("MPT_G").Count / outputs), inputs, outputs);
        int stride = inputs + 3;
        var seen = new bool[Math.Max(1, tree.Count / stride)];
        tree.RequireCount((long)seen.Length * stride, Invariant($"{stride} for each node"));

        var regions = new List<Region>();
        var pending = new Stack<(int Node, double[][] Path, SourcePosition Position)>([(1, [], tree.Position)]);
        for (int values = 0; pending.Count > 0;)
        {
            (int node, double[][] path, SourcePosition position) = pending.Pop();
            Limits.CheckValues(values += path.Length, position);
            if (node < -laws.Length || node > seen.Length || (node > 0 && seen[node - 1]) || path.Length > DeepestTree)
                throw Invalid(position, $"MPT_ST is no tree of up to {DeepestTree} levels over {Wording.Count(laws.Length, "law")}: it leads to {node} here.");
            if (node < 0)
                regions.Add(new Region(path, laws[-node - 1], position));
            if (node <= 0)
                continue;

            seen[node - 1] = true;
            int start = (node - 1) * stride;
            pending.Push((tree.Whole(start + inputs + 2), [.. path, Facet(tree, start, inputs, -1)], tree.Positions[start + inputs + 2]));
            pending.Push((tree.Whole(start + inputs + 1), [.. path, Facet(tree, start, inputs)], tree.Positions[start + inputs + 1]));
        }

        return regions.Count > 0 ? [.. regions] : throw Invalid(tree.Position, $"No branch of MPT_ST leads to a law.");
    }
}
