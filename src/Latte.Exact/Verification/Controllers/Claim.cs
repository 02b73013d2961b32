using Latte.Geometry;

namespace Latte.Exact.Verification.Controllers;

/// <summary>What a result computes, and what it promises. All functions are in the file's units, and facets are at most 0 inside.</summary>
/// <param name="Box">Where the error bounds hold. Beyond it they grow with the distance.</param>
/// <param name="ErrorBounds">For each output, how far it may be from the file's laws.</param>
/// <param name="Root">How it finds the outputs.</param>
internal sealed record Claim(Frame Box, double[] ErrorBounds, Decision Root)
{
    /// <summary>The facets of a domain test; null for a result that has none, or that has <see cref="Regions"/>.</summary>
    public double[][]? Domain { get; init; }

    /// <summary>Where the first region wins: all of them. They are the domain, and are tried when none of a leaf's holds a point.</summary>
    public Choice[]? Regions { get; init; }

    /// <summary>The domain may take in gaps of a few times this width.</summary>
    public double Gap { get; init; }

    /// <summary>The formulas that apply at a point; null when no choice holds it.</summary>
    public Formula[]? At(double[] inputs)
    {
        Decision decision = Root;
        while (decision is Fork fork)
            decision = Formula.Value(fork.Plane, inputs) < 0 ? fork.Below : fork.Above;
        return ((Outcome)decision).Choices.Concat(Regions ?? []).FirstOrDefault(choice => choice.Facets.All(facet => Formula.Value(facet, inputs) <= 0))?.Outputs;
    }
}

internal abstract record Decision;

internal sealed record Fork(double[] Plane, Decision Below, Decision Above) : Decision;

/// <summary>The first choice that holds a point gives its outputs.</summary>
internal sealed record Outcome(Choice[] Choices) : Decision;

internal sealed record Choice(double[][] Facets, Formula[] Outputs);
