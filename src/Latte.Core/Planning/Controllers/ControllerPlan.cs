using Latte.Controllers;
using Latte.Geometry;
using Latte.Lattice;

namespace Latte.Planning.Controllers;

/// <summary>How generated code computes a controller's outputs.</summary>
/// <param name="Operations">The most multiply-adds, comparisons, minima and maxima that a point in the domain takes.</param>
/// <param name="Bytes">The size of the constants and tables that they read.</param>
internal abstract record ControllerPlan(long Operations, long Bytes)
{
    protected const int ClampOperations = 2;

    public static ControllerPlan For(Controller controller, Precision precision, WorkMeter work) => controller.Form switch
    {
        FlatLattices flat => FlatPlan.For(flat, controller.Frame, precision, work),
        LatticeTree tree => LatticeTreePlan.For(tree, controller.Extents.Length),
        var regions => RegionTreePlan.For((RegionTree)regions, controller.Extents.Length),
    };
}

/// <summary>Straight-line code for each output.</summary>
internal sealed record FlatPlan(FlatLattices Form, Routine[] Routines, long Operations, long Bytes) : ControllerPlan(Operations, Bytes)
{
    public static FlatPlan For(FlatLattices form, Frame frame, Precision precision, WorkMeter work)
    {
        Routine[] routines = [.. form.Lattices.Select((lattice, output) => new LatticePlanner(lattice, form.Outputs[output], frame, work).Plan())];
        long constants = routines.Sum(routine => routine.Constants + 2L);
        return new FlatPlan(form, routines, routines.Sum(routine => (long)routine.Operations + ClampOperations), constants * (precision == Precision.Float ? sizeof(float) : sizeof(double)));
    }
}

/// <summary>A tree whose leaves list literals, output after output. A literal is four times its row in the laws, plus its flags.</summary>
internal sealed record LatticeTreePlan(LatticeTree Form, TreeLayout Layout, double[][] Laws, long Operations, long Bytes) : ControllerPlan(Operations, Bytes)
{
    public const ulong TermGoesOn = 1;
    public const ulong EndsLattice = 2;

    private const int OperationsToJoinLiteral = 4;

    public static LatticeTreePlan For(LatticeTree form, int inputCount)
    {
        var laws = new Numbering<double>();
        TreeLayout layout = TreeLayout.Of(form.Root, Encode);
        int operations = form.Root.WorstCost(inputCount + 1, leaf => Encode(leaf).Length * (inputCount + OperationsToJoinLiteral)) + (ClampOperations * form.Outputs.Length);
        return new LatticeTreePlan(form, layout, [.. laws.Items], operations, layout.Bytes + (sizeof(double) * (inputCount + 1L) * laws.Items.Count));

        ulong[] Encode(LatticeForm[] leaf) => [.. leaf.SelectMany((lattice, output) => Literals(lattice, lattice.TermsBeforeClamp(form.Outputs[output].Range)))];

        IEnumerable<ulong> Literals(LatticeForm lattice, int[][] terms) => terms.SelectMany((term, t) => term.Select((law, i) =>
            ((ulong)laws.NumberOf(lattice.Laws[law]) << 2) | (i < term.Length - 1 ? TermGoesOn : t == terms.Length - 1 ? EndsLattice : 0)));
    }
}
