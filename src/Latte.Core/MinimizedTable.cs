using Latte.Emitting;
using Latte.Emitting.Tables;
using Latte.Logic;

namespace Latte;

/// <summary>A truth table as a prime, irredundant cover.</summary>
public sealed class MinimizedTable : MinimizedFunction
{
    private readonly MinimalTable _table;

    internal MinimizedTable(MinimalTable table)
        : base(table.Source.InputNames, table.Source.OutputNames, table.SizeBefore, table.SizeAfter) => _table = table;

    /// <summary>The cubes in the cover.</summary>
    public int CubeCount => _table.Cover.Count;

    /// <summary>The input literals in all cubes.</summary>
    public int LiteralCount => _table.Cover.LiteralCount;

    /// <summary>Computes one point, with the answer that generated code gives, though more slowly.</summary>
    /// <param name="inputs">A value for each input column.</param>
    /// <param name="outputs">Receives a value for each output column.</param>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    public void Evaluate(ReadOnlySpan<bool> inputs, Span<bool> outputs)
    {
        CheckLengths(inputs.Length, outputs.Length);
        _table.Evaluate(inputs, outputs);
    }

    /// <inheritdoc/>
    public override string ToText() => PlaWriter.Write(_table);

    /// <inheritdoc/>
    public override string ToCSharp(ClassOptions options) => TableEmitter.Emit(_table, options);
}
