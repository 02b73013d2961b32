using Latte.Controllers;
using Latte.Emitting;
using Latte.Emitting.Controllers;
using Latte.Planning.Controllers;

namespace Latte;

/// <summary>A piecewise affine controller as irredundant lattices, or as a search tree.</summary>
public sealed class MinimizedController : MinimizedFunction
{
    private readonly MinimizerOptions _options;
    private ControllerPlan? _plan;

    internal MinimizedController(Controller controller, MinimizerOptions options)
        : base(controller.Inputs, controller.Outputs, controller.SizeBefore, controller.SizeAfter) => (Controller, _options) = (controller, options);

    internal Controller Controller { get; }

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
        bool inside = Controller.TryEvaluate(point, outputs);
        if (!inside)
            outputs.Clear();
        return inside;
    }

    /// <summary>One lattice for each output, as JSON. A controller that is held as a tree is minimized again for this.</summary>
    /// <exception cref="ProblemException">The controller has no lattice form.</exception>
    public override string ToText()
    {
        ControllerForm form = Controller.Form is FlatLattices
            ? Controller.Form
            : ControllerMinimizer.Minimize(Controller.Source, _options with { Strategy = Strategy.Lattice }, [], new WorkMeter(CancellationToken.None)).Form;
        return LatticeJson.Write((FlatLattices)form, Controller.Outputs);
    }

    /// <inheritdoc/>
    public override string ToCSharp(ClassOptions options, CancellationToken cancellationToken = default) =>
        ControllerEmitter.Emit(Controller, Plan(cancellationToken), _options.Precision, options);

    /// <summary>It is made once, so that what is verified is what is emitted.</summary>
    internal ControllerPlan Plan(CancellationToken cancellation) => _plan ??= ControllerPlan.For(Controller, _options.Precision, new WorkMeter(cancellation));
}
