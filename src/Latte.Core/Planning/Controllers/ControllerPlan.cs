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
        var rows = new Dictionary<double[], int>(ArrayComparer<double>.Instance);
        var laws = new List<double[]>();
        TreeLayout layout = TreeLayout.Of(form.Root, Encode);
        int operations = form.Root.WorstCost(inputCount + 1, leaf => Encode(leaf).Length * (inputCount + OperationsToJoinLiteral)) + (ClampOperations * form.Outputs.Length);
        return new LatticeTreePlan(form, layout, [.. laws], operations, layout.Bytes + (sizeof(double) * (inputCount + 1L) * laws.Count));

        ulong[] Encode(LatticeForm[] leaf) => [.. leaf.SelectMany((lattice, output) => Literals(lattice, lattice.TermsBeforeClamp(form.Outputs[output].Range)))];

        IEnumerable<ulong> Literals(LatticeForm lattice, int[][] terms) => terms.SelectMany((term, t) => term.Select((law, i) =>
            ((ulong)RowOf(lattice.Laws[law]) << 2) | (i < term.Length - 1 ? TermGoesOn : t == terms.Length - 1 ? EndsLattice : 0)));

        int RowOf(double[] law)
        {
            if (!rows.TryGetValue(law, out int row))
            {
                rows.Add(law, row = laws.Count);
                laws.Add(law);
            }

            return row;
        }
    }
}

/// <summary>A tree whose leaves list regions. An entry is twice the region's index, plus 1 for the last of a leaf.</summary>
internal sealed record RegionTreePlan(RegionTree Form, TreeLayout Layout, int[] FacetStarts, long Operations, long Bytes) : ControllerPlan(Operations, Bytes)
{
    /// <summary>The compiler takes about a minute over this much.</summary>
    private const long MostBytes = 8 << 20;

    public static RegionTreePlan For(RegionTree form, int inputCount)
    {
        TreeLayout layout = TreeLayout.Of(form.Root, leaf => [.. leaf.Select((region, i) => ((ulong)region << 1) | (i == leaf.Length - 1 ? 1UL : 0))]);
        var starts = new int[form.Regions.Length + 1];
        for (int region = 0; region < form.Regions.Length; region++)
            starts[region + 1] = starts[region] + form.Regions[region].Facets.Length;

        // A point in a crack goes through its leaf and then through every region.
        long operations = form.Root.WorstCost(inputCount + 1, leaf => leaf.Sum(region => form.Regions[region].Facets.Length) * (inputCount + 1))
            + (starts[^1] * (inputCount + 1L)) + (form.Outputs.Length * (inputCount + ClampOperations));
        long rows = starts[^1] + ((long)form.Regions.Length * form.Outputs.Length);
        long bytes = layout.Bytes + (sizeof(double) * (inputCount + 1) * rows) + (TreeLayout.BytesFor(starts[^1]) * starts.Length);
        return bytes <= MostBytes ? new RegionTreePlan(form, layout, starts, operations, bytes) : throw new ProblemException(
            ProblemKind.LimitExceeded,
            SourcePosition.Start,
            $"Without a lattice form the regions take {bytes >> 20} MB of tables, and the limit is {MostBytes >> 20} MB. Mend what the warnings name, or bound the inputs more tightly.");
    }
}
