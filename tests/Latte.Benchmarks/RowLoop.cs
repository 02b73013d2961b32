namespace Latte.Benchmarks;

/// <summary>What one would write without a minimizer: a loop that ORs the outputs of the rows that match.</summary>
internal sealed class RowLoop(SourceTable source)
{
    private readonly (ulong Mask, ulong Value, ulong Outputs)[] _rows =
    [
        .. source.Rows.Select(row => (
            SourceTable.Pack([.. row[..source.Inputs].Select(symbol => symbol is '0' or '1')]),
            SourceTable.Pack([.. row[..source.Inputs].Select(symbol => symbol == '1')]),
            SourceTable.Pack([.. row[source.Inputs..].Select(symbol => symbol == '1')]))),
    ];

    public void Run(ulong[] points, ulong[] answers)
    {
        for (int at = 0; at < points.Length; at++)
        {
            ulong point = points[at];
            ulong answer = 0;
            foreach ((ulong mask, ulong value, ulong outputs) in _rows)
            {
                if ((point & mask) == value)
                    answer |= outputs;
            }

            answers[at] = answer;
        }
    }
}
