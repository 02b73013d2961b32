using Latte.Model;

namespace Latte.Reading.Pla;

/// <summary>Reads a Berkeley PLA file, handing its directives to <see cref="PlaHeader"/> and its rows to <see cref="PlaRowReader"/>.</summary>
internal static class PlaReader
{
    /// <param name="text">The file's content.</param>
    /// <param name="warnings">Receives the warnings.</param>
    /// <param name="work">The meter to charge.</param>
    /// <param name="isMinimized">True for a minimizer's output, in which <c>#.phase</c> has only one meaning.</param>
    public static TruthTable Read(string text, List<Problem> warnings, WorkMeter work, bool isMinimized = false)
    {
        var cursor = new TextCursor(text);
        var header = new PlaHeader(cursor, warnings);
        PlaRowReader? rows = null;
        for (cursor.SkipWhiteSpace(); !cursor.AtEnd; cursor.SkipWhiteSpace())
        {
            work.Spend(64);
            SourcePosition start = cursor.Position;
            if (cursor.Current == '#')
            {
                header.ReadComment(isMinimized);
            }
            else if (cursor.Current == '.')
            {
                if (!header.ReadDirective(afterRows: rows is not null))
                    break;
            }
            else if (header.Space is not null)
            {
                (rows ??= new PlaRowReader(cursor, header, warnings)).ReadLine();
            }
            else if (LooksLikeRow(cursor.ReadToLineEnd()))
            {
                throw new ProblemException(ProblemKind.InvalidDirective, start, $"This row comes before the table's size is known. Put '.i' and '.o' above it.");
            }
        }

        if (header.Space is null)
            throw new ProblemException(ProblemKind.InvalidDirective, SourcePosition.Start, $"The file has no '{header.MissingSize}'. A PLA starts with its size, such as '.i 4' and '.o 1'.");

        TruthTable table = (rows ?? new PlaRowReader(cursor, header, warnings)).Table;
        CheckRowCount(table.RowCount, header, cursor.Position, warnings);
        table.Names = header.Names;
        table.Complemented = header.Complemented ?? [];
        table.Phase = header.Phase ?? table.Complemented;
        return table;
    }

    /// <summary>Other text above the table's size is a title.</summary>
    private static bool LooksLikeRow(string line)
    {
        string content = line.Split('#')[0];
        return content.Any(c => c is '0' or '1') && content.All(c => c == '|' || char.IsWhiteSpace(c) || PlaRowReader.IsSymbol(c));
    }

    private static void CheckRowCount(int rows, PlaHeader header, SourcePosition end, List<Problem> warnings)
    {
        if (rows == 0 && header.AnnouncedRows?.Count != 0)
            throw new ProblemException(ProblemKind.InvalidRow, end, $"The table has no rows. Add some, or write '.p 0' if the outputs are constant.");
        if (header.AnnouncedRows is var (count, position) && count != rows)
        {
            warnings.Add(new Problem(ProblemKind.SuspiciousTable, position, Invariant(
                $"'.p' announces {Wording.Count(count, "row")}, but the file has {rows}. Check that it is whole, then correct or delete '.p'.")));
        }
    }
}
