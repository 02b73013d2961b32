namespace Latte.Planning.Tables;

/// <summary>Covers a table's cubes with decision diagrams. Where one would be too large, the cubes are split between two.</summary>
internal sealed class ForestBuilder(double mostCost, WorkMeter work)
{
    /// <summary>A diagram may take this much, however often its cubes have been split.</summary>
    private const long LeastShare = 2048;

    private static readonly int[] StepWidths = [14, 12, 10, 8, 7, 6, 4];

    private readonly List<Diagram> _diagrams = [];
    private double _cost;

    /// <summary>Null when the diagrams would be slower than allowed. Their size may be over budget.</summary>
    public DiagramPlan? Build(PackedCube[] cubes, long budget) =>
        cubes.Length == 0 || Add(cubes, budget) ? new DiagramPlan(Strategy.Tree, [.. _diagrams]) : null;

    /// <summary>Ways to read the inputs, cheapest first. In each, the fields that most cubes test come first.</summary>
    private static IEnumerable<BitField[][]> Schedules(PackedCube[] cubes)
    {
        int[] support = PackedCube.Support(cubes);
        var seen = new HashSet<int[]>(ArrayComparer<int>.Instance);
        return StepWidths.SelectMany(width => new[] { Packed(support, width), Windows(support, width) })
            .Where(steps => seen.Add([.. steps.SelectMany(fields => fields.SelectMany(field => new[] { field.Start, field.Width }).Append(-1))]))
            .OrderBy(CostModel.OfSteps)
            .Select(steps => steps.OrderByDescending(fields => cubes.Sum(cube => Bits.Count((ulong)BitField.Extract(fields, cube.Mask)))).ToArray());
    }

    /// <summary>As few steps as possible, of about equal width, gathering scattered bits.</summary>
    private static BitField[][] Packed(int[] support, int width)
    {
        int steps = Math.Max(1, (support.Length + width - 1) / width);
        return [.. Enumerable.Range(0, steps).Select(step => BitField.Over(support.Take(support.Length * (step + 1) / steps).Skip(support.Length * step / steps), 0))];
    }

    /// <summary>One field a step, with whatever unused bits lie inside it.</summary>
    private static BitField[][] Windows(int[] support, int width)
    {
        var windows = new List<BitField>();
        foreach (int bit in support)
        {
            if (windows is [.., BitField last] && bit - last.Start < width && bit >> 6 == last.Word)
                windows[^1] = last with { Width = bit - last.Start + 1 };
            else
                windows.Add(new BitField(bit, 1));
        }

        return windows.Count == 0 ? [[]] : [.. windows.Select(window => new[] { window })];
    }

    /// <summary>Two groups of cubes that each depend on few inputs, grown from the two cubes that are least alike.</summary>
    private static List<PackedCube>[] Split(PackedCube[] cubes)
    {
        PackedCube first = cubes.OrderByDescending(cube => Bits.Count(cube.Mask)).First();
        PackedCube second = cubes.Where(cube => !ReferenceEquals(cube, first)).OrderByDescending(cube => NewBits(cube.Mask, first.Mask) + NewBits(cube.Outputs, first.Outputs)).First();
        List<PackedCube>[] groups = [[first], [second]];
        ulong[][] inputs = [[.. first.Mask], [.. second.Mask]];
        ulong[][] outputs = [[.. first.Outputs], [.. second.Outputs]];
        foreach (PackedCube cube in cubes.Where(cube => !ReferenceEquals(cube, first) && !ReferenceEquals(cube, second)))
        {
            int side = Growth(cube, 0) != Growth(cube, 1) ? (Growth(cube, 0) < Growth(cube, 1) ? 0 : 1) : (groups[0].Count <= groups[1].Count ? 0 : 1);
            side = groups[side].Count > cubes.Length * 3 / 4 ? 1 - side : side;
            groups[side].Add(cube);
            Bits.Or(inputs[side], cube.Mask);
            Bits.Or(outputs[side], cube.Outputs);
        }

        return groups;

        int Growth(PackedCube cube, int side) => NewBits(cube.Mask, inputs[side]) + NewBits(cube.Outputs, outputs[side]);
    }

    private static int NewBits(ulong[] bits, ulong[] known) => bits.Select((word, w) => Bits.Count(word & ~known[w])).Sum();

    private bool Add(PackedCube[] cubes, long budget)
    {
        var builder = new DiagramBuilder(cubes, work);
        BitField[][][] schedules = [.. Schedules(cubes)];
        if (_cost + CostModel.OfSteps(schedules[0]) > mostCost)
            return false;

        long share = Math.Max(budget, LeastShare);
        Diagram? diagram = schedules.Select(steps => builder.Build(steps, share)).FirstOrDefault(built => built is not null);
        if (diagram is null && cubes.Length > 1)
        {
            long before = _diagrams.Sum(built => built.Bytes);
            List<PackedCube>[] groups = Split(cubes);
            return Add([.. groups[0]], budget / 2) && Add([.. groups[1]], budget - (_diagrams.Sum(built => built.Bytes) - before));
        }

        _diagrams.Add(diagram ?? builder.Build(schedules[^1], int.MaxValue)!);
        _cost += CostModel.OfDiagram(_diagrams[^1]);
        return _cost <= mostCost;
    }
}
