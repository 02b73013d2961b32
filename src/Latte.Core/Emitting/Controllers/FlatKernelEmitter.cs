using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the kernel for one lattice an output: straight-line code for scalars and for vectors.</summary>
internal sealed class FlatKernelEmitter(FlatPlan plan, KernelContext context) : KernelEmitter(context)
{
    private readonly DomainEmitter _domain = new(plan.Form.Domain, context);

    public override string BatchMethod => "with the widest vectors that the processor has";

    public override void WriteContains() => _domain.WriteTest();

    public override string[] WriteOutputs(string arguments, NameScope scope, bool isTested) => [.. Context.Methods.Select(method => $"{Kernel}.{method}({arguments})")];

    public override void WriteBatch() => Lane.WriteLoops(Writer, Context.Type.Name, "count", WriteBatchStep);

    public override void WriteMembers()
    {
        for (int output = 0; output < plan.Routines.Length; output++)
        {
            new RoutineEmitter(Writer, Context.Type, Context.Inputs, Context.Scope)
                .Write(Context.Methods[output], plan.Routines[output], plan.Form.Lattices[output], plan.Form.Outputs[output].Range);
        }

        _domain.WriteParts();
        MathHelpers.WriteForLattices(Writer, Context.Type);
    }
}
