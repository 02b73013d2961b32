using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the kernel for a search tree with lattices at its leaves.</summary>
internal sealed class LatticeTreeEmitter(LatticeTreePlan plan, KernelContext context) : KernelEmitter(context)
{
    private readonly DomainEmitter _domain = new(plan.Form.Domain, context);
    private readonly TreeWalkEmitter _walk = new(plan.Layout, context);

    public override string BatchMethod => "with vectors at the top of the tree and many points in flight below";

    public override void WriteContains() => _domain.WriteTest();

    public override string[] WriteOutputs(string arguments, NameScope scope, bool isTested)
    {
        string entry = scope.Claim("entry");
        Writer.Line($"int {entry} = {Kernel}.FindLeaf({arguments});");
        return [.. Context.Methods.Select(method => $"{Kernel}.{method}(ref {entry}, {arguments})")];
    }

    public override void WriteBatch() => Writer.Line($"{Kernel}.Batch(inputs, outputs, count);");

    public override void WriteMembers()
    {
        _walk.WriteFindLeaf();
        for (int output = 0; output < Context.Methods.Length; output++)
        {
            string parameters = string.Join(", ", _walk.Parameters);
            ClassShell.WriteInline(
                Writer, $"{Context.Type.Name} {Context.Methods[output]}(ref int entry, {parameters})", _walk.Clamp($"Lattice(ref entry, {_walk.Arguments})", plan.Form.Outputs[output].Range));
        }

        WriteLattice();
        new TreeBatchEmitter(_walk, Context).Write();
        _domain.WriteParts();
        MathHelpers.WriteForTrees(Writer, withVectors: true);
        _walk.WriteTablesAndHelpers("For each leaf, the literals of each output: 4 times the law, plus 1 where the term goes on, or 2 where the lattice ends.");
        _walk.WriteFunctions("Laws", "For each law, its gains and its constant.", plan.Laws);
    }

    private void WriteLattice()
    {
        Writer.Blank();
        Writer.Line("// The largest of the terms' minima. Leaves the entry at the next output's literals.");
        Writer.Line(ClassShell.Inline);
        Writer.List("private static double Lattice(ref int entry, ", _walk.Parameters, ", ", ")");
        using (Writer.Open())
        {
            Writer.Line("double largest = double.NegativeInfinity;");
            Writer.Line("double term = double.PositiveInfinity;");
            using (Writer.Open("while (true)"))
            {
                Writer.Line($"int literal = {_walk.Entry("entry++")};");
                Writer.Line($"term = Min(term, Affine(Laws, literal >> 2, {_walk.Arguments}));");
                Writer.Blank();
                Writer.Line("// In place of a branch: minus infinity while the term goes on, plus infinity at its end.");
                Writer.Line("double gate = BitConverter.Int64BitsToDouble(((long)literal << 63) | 0x7FF0000000000000);");
                Writer.Line("largest = Max(largest, Min(term, gate));");
                Writer.Line("term = Max(term, gate);");
                Writer.Line("if ((literal & 2) != 0)");
                Writer.Indented("return largest;");
            }
        }
    }
}
