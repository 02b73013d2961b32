using Latte.Geometry;
using Latte.Lattice;

namespace Latte.Controllers;

/// <summary>Chooses between one lattice and a tree before either is built. Costs are in multiply-adds of straight-line code.</summary>
internal static class FormChoice
{
    /// <summary>A step of a tree waits for memory and often mispredicts a branch.</summary>
    private const int StepCost = 45;

    private const int LiteralsPerLeaf = 3;

    /// <summary>Past this share of an output's range, float arithmetic gives way to a tree, which computes in doubles.</summary>
    private const double MostFloatError = 1e-4;

    /// <summary>In this many dimensions, just finding the domain of this many regions takes most of the work that a file is allowed.</summary>
    private const int ManyInputs = 5;
    private const int ManyRegions = 15_000;

    public static bool IsTooLarge(CellComplex complex) => complex.Partition.Inputs.Length >= ManyInputs && complex.Cells.Count >= ManyRegions;

    public static bool PrefersTree(OutputLaws[] outputs, Precision precision) =>
        TreeCost(outputs) < FlatCost(outputs)
        || (precision == Precision.Float && outputs.Any(laws => FloatError.OfArithmetic(laws.SourceLaws, laws.Complex.Frame) > MostFloatError * laws.Scale.Span));

    public static string Explain(ControllerForm form, OutputLaws[] outputs, MinimizerOptions options)
    {
        string costs = Invariant($"A call was expected to take as long as {TreeCost(outputs):N0} multiply-adds through a tree, and {FlatCost(outputs):N0} through one lattice.");
        return form switch
        {
            RegionTree => "The partition has no lattice form, as the warnings explain.",
            _ when options.Strategy != Strategy.Auto => $"The strategy '{OptionNames.Of(options.Strategy)}' was asked for.",
            LatticeTree when TreeCost(outputs) >= FlatCost(outputs) => "The laws are too steep for float arithmetic, and a tree computes in doubles.",
            FlatLattices when PrefersTree(outputs, options.Precision) => $"{costs} But the tree would take too long to build.",
            _ => costs,
        };
    }

    /// <summary>Mirror images share their products, and a law is about two literals.</summary>
    private static long FlatCost(OutputLaws[] outputs) => outputs.Sum(laws => laws.Laws.Count * ((2L * laws.Complex.Partition.Inputs.Length / 3) + 2));

    private static double TreeCost(OutputLaws[] outputs) =>
        (Numbers.RoughLog2(outputs.Max(laws => laws.Laws.Count)) + (LiteralsPerLeaf * outputs.Length)) * (StepCost + outputs[0].Complex.Partition.Inputs.Length);
}
