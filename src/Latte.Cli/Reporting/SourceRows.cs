using Latte.Diagnostics;
using Latte.Model;
using Latte.Support;

namespace Latte.Cli.Reporting;

/// <summary>A table's rows as its file has them, and which of them a cube serves.</summary>
internal sealed class SourceRows(TruthTable table, string text)
{
    private readonly ulong[] _flipped = OutputsOf(table.Space, table.Flipped);
    private readonly ulong[] _plain = OutputsOf(table.Space, Enumerable.Range(0, table.Space.OutputCount).Except(table.Flipped));

    /// <summary>Each row's line and its text. A PLA's rows may wrap, so they are written anew, without those that say nothing.</summary>
    public IEnumerable<(int Line, string Text)> All => table.Decisions is DecisionTable decisions
        ? decisions.Rows.Select(row => row.Position).Prepend(decisions.Header).Select(position => (position.Line, LineAt(position)))
        : new[] { (Set: table.On, Symbol: '1'), (Set: table.Off, Symbol: '0'), (Set: table.DontCare, Symbol: '-') }
            .SelectMany(each => each.Set.Positions.Select((position, i) => (Position: position, each.Set.Cubes, Index: i, each.Symbol)))
            .GroupBy(entry => entry.Position)
            .OrderBy(row => row.Key.Offset)
            .Select(row => (row.Key.Line, Written([.. row.Select(entry => (entry.Cubes, entry.Index, entry.Symbol))])));

    /// <summary>The lines of the rows that the cube shares an input with, in an output that they set and it has.</summary>
    public int[] ServedBy(ulong[] cube) => [.. Meeting(table.On, cube, _plain).Union(Meeting(table.Off, cube, _flipped)).Order()];

    private static ulong[] OutputsOf(CubeSpace space, IEnumerable<int> outputs)
    {
        var parts = new ulong[space.Words];
        foreach (int output in outputs)
            Bits.Set(parts, space.OutputPart(output));
        return parts;
    }

    private IEnumerable<int> Meeting(RowSet rows, ulong[] cube, ulong[] outputs)
    {
        ulong[] wanted = [.. outputs];
        Bits.AndNot(wanted, cube);
        return Enumerable.Range(0, rows.Cubes.Count).Where(i => table.Space.InputsMeet(rows.Cubes[i], cube) && !Bits.IsSubset(wanted, rows.Cubes[i])).Select(i => rows.Positions[i].Line);
    }

    private string LineAt(SourcePosition position)
    {
        ReadOnlySpan<char> line = text.AsSpan(Math.Min(position.Offset, text.Length));
        return line[..(line.IndexOfAny('\r', '\n') is int end and >= 0 ? end : line.Length)].ToString();
    }

    private string Written((Cover Cubes, int Index, char Symbol)[] entries)
    {
        char[] outputs = [.. Enumerable.Repeat(table.Off.Cubes.Count == 0 ? '0' : '~', table.Space.OutputCount)];
        foreach ((Cover cubes, int index, char symbol) in entries)
            Array.ForEach(table.Space.Outputs(cubes[index]), output => outputs[output] = symbol);
        return $"{table.Space.InputText(entries[0].Cubes[entries[0].Index])} {new string(outputs)}";
    }
}
