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

    public static bool PrefersTree(OutputLaws[] outputs, Precision precision)
    {
        int inputs = outputs[0].Complex.Partition.Inputs.Length;

        // Mirror images share their products, and a law is about two literals.
        long flatCost = outputs.Sum(laws => laws.Laws.Count * ((2L * inputs / 3) + 2));
        double steps = Numbers.RoughLog2(outputs.Max(laws => laws.Laws.Count)) + (LiteralsPerLeaf * outputs.Length);
        return steps * (StepCost + inputs) < flatCost
            || (precision == Precision.Float && outputs.Any(laws => FloatError.OfArithmetic(laws.SourceLaws, laws.Complex.Frame) > MostFloatError * laws.Scale.Span));
    }
}
