namespace Latte.Emitting.Controllers;

/// <summary>
/// Writes a lattice tree's batch. One point's way down is a chain of loads and unpredictable turns, so a block of
/// points goes down level by level instead: each step is independent of the one before, and none branches.
/// </summary>
internal sealed class TreeBatchEmitter(TreeWalkEmitter walk, KernelContext context)
{
    private readonly CodeWriter _writer = context.Writer;

    /// <summary>Shorter for many inputs, to keep a block in the first-level cache and off much of the stack.</summary>
    private string BlockLength => walk.Variables.Length <= 8 ? "256" : "64";

    private IEnumerable<string> Columns => walk.Variables.Select(variable => "ReadOnlySpan<double> " + variable);

    private string Point => string.Join(", ", walk.Variables.Select(variable => variable + "[at]"));

    public void Write()
    {
        WriteBatch();
        WriteEnterAll();
        Lane.WriteEach(_writer, Lane.All("double").Where(lane => lane.IsVector), walk.WriteVectorEntry);
        if (walk.HasTables)
            WriteDescendAll();
        if (context.Type.IsFloat)
            WriteWiden();
    }

    private void WriteBatch()
    {
        string type = context.Type.Name;
        _writer.Blank();
        using (_writer.Open($"public static void Batch(ReadOnlySpan<{type}> inputs, Span<{type}> outputs, int count)"))
        {
            _writer.Line($"int block = count < {BlockLength} ? count : {BlockLength};");
            _writer.Line("Span<double> entered = stackalloc double[block];");
            _writer.Line("Span<int> nodes = stackalloc int[block];");
            if (walk.HasTables)
                _writer.Line("Span<int> waiting = stackalloc int[block];");
            if (context.Type.IsFloat)
                _writer.Line("Span<double> widened = stackalloc double[InputCount * block];");
            using (_writer.Open("for (int start = 0; start < count; start += block)"))
            {
                _writer.Line("block = count - start < block ? count - start : block;");
                for (int input = 0; input < walk.Variables.Length; input++)
                {
                    string column = $"inputs.Slice({Start(input)}, block)";
                    _writer.Line($"var {walk.Variables[input]} = {(context.Type.IsFloat ? $"Widen({column}, widened.Slice({Syntax.Number(input)} * block, block))" : column)};");
                }

                _writer.Line($"EnterAll({walk.Arguments}, entered, nodes);");
                if (walk.HasTables)
                    _writer.Line($"DescendAll({walk.Arguments}, nodes, waiting);");
                using (_writer.Open("for (int at = 0; at < block; at++)"))
                {
                    _writer.Line("int entry = nodes[at] - SplitCount;");
                    for (int output = 0; output < context.Methods.Length; output++)
                        _writer.Line($"outputs[{Start(output)} + at] = {context.Methods[output]}(ref entry, {Point});");
                }
            }
        }

        static string Start(int column) => Syntax.ColumnIndex(column, "count", "start");
    }

    private void WriteEnterAll()
    {
        _writer.Blank();
        _writer.List("private static void EnterAll(", [.. Columns, "Span<double> entered", "Span<int> nodes"], ", ", ")");
        using (_writer.Open())
        {
            Lane.WriteLoops(_writer, "double", "x0.Length", lane =>
                _writer.Line(lane.Store("entered", "at", $"Enter({string.Join(", ", walk.Variables.Select(variable => lane.Load(variable, "at")))})")));
            _writer.Line("for (at = 0; at < x0.Length; at++)");
            _writer.Indented("nodes[at] = (int)entered[at];");
        }
    }

    private void WriteDescendAll()
    {
        _writer.Blank();
        _writer.Line("// Each round takes the waiting points one level down. A point stays on the list if the sign bit moves the count past it.");
        _writer.List("private static void DescendAll(", [.. Columns, "Span<int> nodes", "Span<int> waiting"], ", ", ")");
        using (_writer.Open())
        {
            _writer.Line("int count = 0;");
            using (_writer.Open("for (int at = 0; at < x0.Length; at++)"))
            {
                _writer.Line("waiting[count] = at;");
                _writer.Line("count -= (nodes[at] - SplitCount) >> 31;");
            }

            _writer.Blank();
            using (_writer.Open("while (count > 0)"))
            {
                _writer.Line("ReadOnlySpan<int> round = waiting.Slice(0, count);");
                _writer.Line("count = 0;");
                using (_writer.Open("for (int turn = 0; turn < round.Length; turn++)"))
                {
                    _writer.Line("int at = round[turn];");
                    _writer.Line("int node = nodes[at];");
                    _writer.Line($"int below = (int)(BitConverter.DoubleToInt64Bits(Affine(Planes, node, {Point})) >> 63) & 1;");
                    _writer.Line($"nodes[at] = node = {walk.Child("node", "below")};");
                    _writer.Line("waiting[count] = at;");
                    _writer.Line("count -= (node - SplitCount) >> 31;");
                }
            }
        }
    }

    private void WriteWiden()
    {
        _writer.Blank();
        using (_writer.Open("private static ReadOnlySpan<double> Widen(ReadOnlySpan<float> values, Span<double> widened)"))
        {
            _writer.Line("for (int at = 0; at < values.Length; at++)");
            _writer.Indented("widened[at] = values[at];");
            _writer.Line("return widened;");
        }
    }
}
