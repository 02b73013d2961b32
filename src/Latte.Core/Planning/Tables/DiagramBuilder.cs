namespace Latte.Planning.Tables;

/// <summary>
/// Builds the decision diagram of some cubes for a given sequence of fields. A node is what is left to decide: the
/// cubes that still match, and the outputs that are already certain.
/// </summary>
internal sealed class DiagramBuilder(PackedCube[] cubes, WorkMeter work)
{
    /// <summary>Nodes are merged only at the end, so on the way there may be this many times the entries that fit.</summary>
    private const int Slack = 3;

    private readonly int _cubeWords = Bits.WordsFor(cubes.Length);

    /// <summary>Null when the diagram would be larger than allowed.</summary>
    public Diagram? Build(BitField[][] steps, long mostBytes)
    {
        var start = new ulong[_cubeWords + cubes[0].Outputs.Length];
        for (int cube = 0; cube < cubes.Length; cube++)
            Bits.Set(start, cube);

        int[] lastSteps = [.. cubes.Select(cube => Math.Max(0, Array.FindLastIndex(steps, fields => BitField.Extract(fields, cube.Mask) != 0)))];
        List<ulong[]> nodes = [start];
        var levels = new Level[steps.Length];
        long entries = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            entries += (long)nodes.Count << BitField.TotalWidth(steps[step]);
            long mostNodes = ((Slack * mostBytes) - entries) >> (step + 1 < steps.Length ? BitField.TotalWidth(steps[step + 1]) : 0);
            if (Advance(ref nodes, steps[step], [.. Enumerable.Range(0, cubes.Length).Where(cube => lastSteps[cube] == step)], mostNodes) is not Level level)
                return null;
            levels[step] = level;
        }

        MergeEqualNodes(levels);

        // A first step that gives each value its own node needs no table: its fields can index the next step.
        while (levels is [Level first, Level second, ..] && first.Next.Select((node, value) => node == (ulong)value).All(same => same))
            levels = [second with { Fields = [.. second.Fields, .. first.Fields] }, .. levels.Skip(2)];

        Diagram diagram = Diagram.Ending(levels, [.. nodes.Select(node => node.AsSpan(_cubeWords).ToArray())], mostBytes);
        return diagram.Bytes <= mostBytes ? diagram : null;
    }

    /// <summary>From the last level back, nodes that lead to the same nodes on every value are one.</summary>
    private static void MergeEqualNodes(Level[] levels)
    {
        for (int step = levels.Length - 1; step > 0; step--)
        {
            int values = 1 << BitField.TotalWidth(levels[step].Fields);
            ulong[] next = levels[step].Next;
            var rows = new Numbering<ulong>();
            int[] merged = [.. Enumerable.Range(0, next.Length / values).Select(node => rows.NumberOf(next.AsSpan(node * values, values).ToArray()))];
            levels[step] = levels[step] with { Next = [.. rows.Items.SelectMany(row => row)] };
            levels[step - 1] = levels[step - 1] with { Next = Array.ConvertAll(levels[step - 1].Next, node => (ulong)merged[node]) };
        }
    }

    /// <summary>Replaces the nodes by those that they lead to. Null when those are more than allowed.</summary>
    private Level? Advance(ref List<ulong[]> nodes, BitField[] fields, int[] finishing, long mostNodes)
    {
        if (mostNodes <= 0)
            return null;

        // Values that the same cubes accept behave alike at every node.
        var accepted = new Numbering<ulong>();
        int[] classes = Array.ConvertAll(CubesByValue(fields), accepted.NumberOf);

        var reached = new Numbering<ulong>();
        var next = new ulong[nodes.Count * classes.Length];
        var successor = new ulong[nodes[0].Length];
        var successors = new int[accepted.Items.Count];
        for (int node = 0; node < nodes.Count; node++)
        {
            work.Spend(classes.Length + (successors.Length * (32L + finishing.Length + (8 * successor.Length))));
            for (int i = 0; i < successors.Length; i++)
            {
                nodes[node].CopyTo(successor, 0);
                Bits.And(successor.AsSpan(0, _cubeWords), accepted.Items[i]);
                Settle(successor, finishing);
                successors[i] = reached.NumberOf(successor);
            }

            if (reached.Items.Count > mostNodes)
                return null;
            for (int value = 0; value < classes.Length; value++)
                next[(node * classes.Length) + value] = (ulong)successors[classes[value]];
        }

        nodes = reached.Items;
        return new Level(fields, next);
    }

    private ulong[][] CubesByValue(BitField[] fields)
    {
        ulong[][] byValue = [.. Enumerable.Range(0, 1 << BitField.TotalWidth(fields)).Select(_ => new ulong[_cubeWords])];
        work.Spend((long)byValue.Length * (16 + cubes.Length));
        for (int cube = 0; cube < cubes.Length; cube++)
        {
            foreach (int value in cubes[cube].Indices(fields))
                Bits.Set(byValue[value], cube);
        }

        return byValue;
    }

    /// <summary>Takes the outputs of the cubes that have matched in full, and forgets the cubes that can add nothing.</summary>
    private void Settle(ulong[] node, int[] finishing)
    {
        Span<ulong> outputs = node.AsSpan(_cubeWords);
        bool changed = false;
        foreach (int cube in finishing)
        {
            if (Bits.Has(node, cube))
            {
                Bits.Or(outputs, cubes[cube].Outputs);
                changed = true;
            }
        }

        foreach (int cube in Bits.Members(node.AsSpan(0, changed ? _cubeWords : 0)))
        {
            if (Bits.IsSubset(cubes[cube].Outputs, outputs))
                Bits.Clear(node, cube);
        }
    }
}
