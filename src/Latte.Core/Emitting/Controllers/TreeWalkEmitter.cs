using Latte.Geometry;
using Latte.Planning.Controllers;
using Latte.Trees;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the way down a search tree, and what else both kinds of tree need. All of it computes in doubles.</summary>
internal sealed class TreeWalkEmitter(TreeLayout layout, KernelContext context)
{
    private readonly CodeWriter _writer = context.Writer;

    /// <summary>The inputs. The file's own names could hide the kernel's members and locals.</summary>
    public string[] Variables { get; } = [.. context.Inputs.Select((_, i) => "x" + Syntax.Number(i))];

    public string Arguments => string.Join(", ", Variables);

    public IEnumerable<string> Parameters => Variables.Select(variable => "double " + variable);

    public DataEmitter Data { get; } = new(context.Writer);

    public bool HasTables => layout.Planes.Length > 0;

    /// <summary>The expression for one of the leaves' entries.</summary>
    public string Entry(string index) => ReadInt("Entries", index, layout.EntryBytes);

    /// <summary>The expression for the node above a split, or with a side of 1 the node below.</summary>
    public string Child(string node, string side) => ReadInt("Children", $"2 * {node}{(side == "0" ? "" : " + " + side)}", layout.ChildBytes);

    public string ReadInt(string table, string index, int bytes) => (bytes == sizeof(uint) ? "(int)" : "") + Data.Read(table, index, bytes);

    /// <summary>The expression that clamps a double to a range and gives it the outputs' type.</summary>
    public string Clamp(string value, Interval range)
    {
        (double low, double high) = context.Type.Limits(range);
        return $"{(context.Type.IsFloat ? "(float)" : "")}Clamp({value}, {Syntax.Number(low)}, {Syntax.Number(high)})";
    }

    public void WriteFindLeaf()
    {
        _writer.Line("// The inputs are x0, x1 and so on. A node is a row of the splits' tables or, from SplitCount on, a leaf.");
        _writer.Line($"private const int SplitCount = {Syntax.Number(layout.Planes.Length)};");
        _writer.Blank();
        _writer.Line("// Returns where the leaf's entries start.");
        _writer.List("public static int FindLeaf(", Parameters, ", ", ")");
        using (_writer.Open())
        {
            _writer.Line($"int node = Enter({Arguments});");
            if (HasTables)
                WriteDescent();
            _writer.Line("return node - SplitCount;");
        }

        _writer.Blank();
        _writer.Line("// The splits that most points pass.");
        _writer.List("private static int Enter(", Parameters, ", ", ")");
        using (_writer.Open())
            WriteBranches(layout.Crown);
    }

    /// <summary>Writes <c>Enter</c> for vectors. It computes every split, and gives the nodes' numbers as doubles.</summary>
    public void WriteVectorEntry(Lane lane)
    {
        _writer.List($"private static {lane.Type} Enter(", Variables.Select(variable => $"{lane.Type} {variable}"), ", ", ")");
        using (_writer.Open())
        {
            int locals = 0;
            _writer.Line($"return {Choose(layout.Crown)};");

            string Choose(TreeNode<int> node)
            {
                if (node is not Split<int> split)
                    return lane.Broadcast(Syntax.Number((double)((Leaf<int>)node).Content));
                string choice = $"Choose({NumberType.Double.Affine(split.Plane, Variables, lane)}, {Choose(split.Below)}, {Choose(split.Above)})";
                _writer.Line($"var node{Syntax.Number(locals)} = {choice};");
                return "node" + Syntax.Number(locals++);
            }
        }
    }

    /// <summary>Writes a table of affine functions, which <c>Affine</c> evaluates.</summary>
    public void WriteFunctions(string name, string comment, IEnumerable<double[]> functions) =>
        Data.Write(name, comment, functions.Select(function => function.Select(value => unchecked((ulong)BitConverter.DoubleToInt64Bits(value)))), sizeof(double));

    public void WriteTablesAndHelpers(string entriesComment)
    {
        WriteAffine();
        Data.WriteReaders();
        if (HasTables)
        {
            WriteFunctions("Planes", "For each split, its gains and its constant.", layout.Planes);
            Data.Write("Children", "For each split, the node above it and the node below.", layout.Children.Select(child => (ulong)child), layout.ChildBytes);
        }

        Data.Write("Entries", entriesComment, layout.Leaves, layout.EntryBytes);
    }

    private void WriteDescent()
    {
        using (_writer.Open("while (node < SplitCount)"))
        {
            _writer.Line("// A branch lets the processor run ahead down one side, which beats waiting for the sum.");
            _writer.Line($"if (Affine(Planes, node, {Arguments}) < 0)");
            _writer.Indented($"node = {Child("node", "1")};");
            _writer.Line("else");
            _writer.Indented($"node = {Child("node", "0")};");
        }

        _writer.Blank();
    }

    private void WriteBranches(TreeNode<int> node)
    {
        for (; node is Split<int> split; node = split.Above)
        {
            string test = $"if ({NumberType.Double.Affine(split.Plane, Variables, Lane.Scalar("double"))} < 0)";
            if (split.Below is Leaf<int> leaf)
            {
                _writer.Line(test);
                _writer.Indented($"return {Syntax.Number(leaf.Content)};");
                continue;
            }

            using (_writer.Open(test))
                WriteBranches(split.Below);
            _writer.Blank();
        }

        _writer.Line($"return {Syntax.Number(((Leaf<int>)node).Content)};");
    }

    /// <summary>Two sums side by side halve the wait for the result.</summary>
    private void WriteAffine()
    {
        string width = Syntax.Number(Variables.Length + 1);
        _writer.Blank();
        _writer.Line(ClassShell.Inline);
        _writer.List("private static double Affine(ReadOnlySpan<sbyte> table, int row, ", Parameters, ", ", ")");
        using (_writer.Open())
        {
            _writer.Line($"ReadOnlySpan<double> gains = MemoryMarshal.Cast<sbyte, double>(table).Slice({width} * row, {width});");
            _writer.Line($"double even = MulAdd(x0, {Gain(0)}, {Gain(Variables.Length)});");
            for (int i = 1; i < Variables.Length; i++)
                _writer.Line(i == 1 ? $"double odd = x1 * {Gain(1)};" : $"{Sum(i)} = MulAdd({Variables[i]}, {Gain(i)}, {Sum(i)});");
            _writer.Line(Variables.Length > 1 ? "return even + odd;" : "return even;");
        }

        _writer.Blank();
        _writer.Line(ClassShell.Inline);
        _writer.Line("private static double Native(double stored) => BitConverter.IsLittleEndian");
        _writer.Indented("? stored");
        _writer.Indented(": BitConverter.Int64BitsToDouble(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(stored)));");

        static string Gain(int i) => $"Native(gains[{Syntax.Number(i)}])";

        static string Sum(int i) => i % 2 == 0 ? "even" : "odd";
    }
}
