using Latte.Controllers;
using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>What a controller's public members and its kernel both know.</summary>
/// <param name="Controller">The controller.</param>
/// <param name="Writer">Where the code goes.</param>
/// <param name="Type">The type of the inputs and outputs.</param>
/// <param name="Inputs">The inputs' identifiers.</param>
/// <param name="Scope">The names that the kernel's members must avoid.</param>
internal sealed record KernelContext(Controller Controller, CodeWriter Writer, NumberType Type, string[] Inputs, NameScope Scope)
{
    /// <summary>For each output, the kernel's method that computes it.</summary>
    public string[] Methods { get; } = [.. Controller.Outputs.Select(output => Scope.Claim("Compute" + Syntax.ToPascalCase(output)))];
}

/// <summary>Writes the kernel for one kind of plan, and the statements with which public members call it.</summary>
internal abstract class KernelEmitter(KernelContext context)
{
    protected const string Kernel = ClassShell.Kernel;

    /// <summary>The names that <see cref="WriteBatch"/> and the statements for one point may declare or rely on.</summary>
    public static IReadOnlyList<string> ReservedNames { get; } = [Kernel, "Contains", "inputs", "outputs", "count", "at", "width", .. Lane.TypeNames];

    /// <summary>How <c>EvaluateBatch</c> gains on a loop, as part of a sentence.</summary>
    public abstract string BatchMethod { get; }

    protected KernelContext Context { get; } = context;

    protected CodeWriter Writer => Context.Writer;

    public static KernelEmitter For(ControllerPlan plan, KernelContext context) => plan switch
    {
        FlatPlan flat => new FlatKernelEmitter(flat, context),
        LatticeTreePlan tree => new LatticeTreeEmitter(tree, context),
        _ => new RegionTreeEmitter((RegionTreePlan)plan, context),
    };

    /// <summary>Writes the expression body of <c>Contains</c>.</summary>
    public abstract void WriteContains();

    /// <summary>Writes what a test of the domain needs first, and returns the condition that holds outside it.</summary>
    /// <param name="arguments">The inputs.</param>
    /// <param name="scope">Where to get names for locals.</param>
    public virtual string WriteOutsideTest(string arguments, NameScope scope) => $"!Contains({arguments})";

    /// <summary>Writes what the outputs share, and returns an expression for each. Those must be evaluated in order.</summary>
    /// <param name="arguments">The inputs.</param>
    /// <param name="scope">Where to get names for locals.</param>
    /// <param name="isTested">Whether this follows <see cref="WriteOutsideTest"/>.</param>
    public abstract string[] WriteOutputs(string arguments, NameScope scope, bool isTested);

    /// <summary>Writes the body of <c>EvaluateBatch</c>, after <c>count</c> has been declared.</summary>
    public abstract void WriteBatch();

    public abstract void WriteMembers();

    /// <summary>Reads the inputs into locals, and returns those as a list of arguments.</summary>
    public string WriteLoads(NameScope scope, Func<int, string> load)
    {
        string[] locals = scope.ClaimAll(Context.Controller.Inputs);
        for (int input = 0; input < locals.Length; input++)
            Writer.Line($"var {locals[input]} = {load(input)};");
        return string.Join(", ", locals);
    }

    /// <summary>Writes one round of a batch: the loads at <c>at</c>, the outputs and their stores.</summary>
    protected void WriteBatchStep(Lane lane)
    {
        var scope = new NameScope(ReservedNames);
        string[] values = WriteOutputs(WriteLoads(scope, input => lane.Load("inputs", Syntax.ColumnIndex(input, "count"), Kernel + ".")), scope, isTested: false);
        for (int output = 0; output < values.Length; output++)
            Writer.Line(lane.Store("outputs", Syntax.ColumnIndex(output, "count"), values[output], Kernel + "."));
    }
}
