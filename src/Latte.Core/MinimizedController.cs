using Latte.Emitting;
using Latte.Emitting.Controllers;
using Latte.Lattice;
using Latte.Planning.Controllers;

namespace Latte;

/// <summary>A piecewise affine controller in irredundant lattice form.</summary>
public sealed class MinimizedController : MinimizedFunction
{
    private readonly LatticeController _controller;

    internal MinimizedController(LatticeController controller)
        : base(controller.Inputs, controller.Outputs, controller.SizeBefore, controller.SizeAfter) => _controller = controller;

    /// <summary>Computes one point, with the answer that generated code gives up to rounding, though more slowly.</summary>
    /// <param name="inputs">A value for each input.</param>
    /// <param name="outputs">Receives a value for each output; zeros when the method returns false.</param>
    /// <returns>False outside the domain, and for NaN and infinities.</returns>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    public bool TryEvaluate(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        CheckLengths(inputs.Length, outputs.Length);

        // The spans may overlap.
        Span<double> point = stackalloc double[inputs.Length];
        inputs.CopyTo(point);
        bool inside = _controller.Domain.Contains(point);
        for (int output = 0; output < outputs.Length; output++)
            outputs[output] = inside ? _controller.Forms[output].At(point) : 0;
        return inside;
    }

    /// <inheritdoc/>
    public override string ToText() => LatticeJson.Write(_controller);

    /// <inheritdoc/>
    public override string ToCSharp(ClassOptions options, Strategy strategy = Strategy.Auto, CancellationToken cancellationToken = default)
    {
        if (strategy is not (Strategy.Auto or Strategy.Lattice))
            throw new ProblemException(ProblemKind.InvalidOption, SourcePosition.Start, $"A controller has no strategy '{OptionNames.Of(strategy)}'. Use auto or lattice.");
        var work = new WorkMeter(cancellationToken);
        return ControllerEmitter.Emit(_controller, [.. _controller.Forms.Select(form => new LatticePlanner(form, _controller.Domain.Frame, work).Plan())], options);
    }
}
