using Latte.Emitting;
using Latte.Emitting.Tables;
using Latte.Logic;
using Latte.Planning.Tables;

namespace Latte;

/// <summary>A truth table as a prime, irredundant cover.</summary>
public sealed class MinimizedTable : MinimizedFunction
{
    private readonly Strategy _strategy;
    private TablePlans? _plans;

    internal MinimizedTable(MinimalTable table, Strategy strategy)
        : base(table.Names.Inputs, table.Names.Outputs, table.SizeBefore, table.SizeAfter) => (Table, _strategy) = (table, strategy);

    /// <summary>The cubes in the cover.</summary>
    public int CubeCount => Table.Cover.Count;

    /// <summary>The input literals in all cubes.</summary>
    public int LiteralCount => Table.Cover.LiteralCount;

    internal MinimalTable Table { get; }

    /// <summary>Computes one point, with the answer that generated code gives, though more slowly.</summary>
    /// <param name="inputs">A value for each input column. A multi-valued input has a column for each value, one of them true.</param>
    /// <param name="outputs">Receives a value for each output column.</param>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    public void Evaluate(ReadOnlySpan<bool> inputs, Span<bool> outputs)
    {
        CheckLengths(inputs.Length, outputs.Length);
        Table.Evaluate(inputs, outputs);
    }

    /// <inheritdoc/>
    public override string ToText() => PlaWriter.Write(Table);

    /// <inheritdoc/>
    public override string ToCSharp(ClassOptions options, CancellationToken cancellationToken = default) =>
        TableEmitter.Emit(Table, Plan(cancellationToken), options);

    /// <summary>They are made once, so that what is verified is what is emitted.</summary>
    internal TablePlans Plan(CancellationToken cancellation) => _plans ??= new(TablePlanner.Plan(Table.Cover, _strategy, cancellation), SlicedPlan.For(Table, cancellation));
}
