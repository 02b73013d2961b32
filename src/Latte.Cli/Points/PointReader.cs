using Latte.Diagnostics;
using Latte.Model;
using Latte.Reading.Tables;
using Latte.Support;

namespace Latte.Cli.Points;

/// <summary>Reads the points for <c>latte eval</c>. A table's inputs come as 0 and 1.</summary>
internal static class PointReader
{
    public static IEnumerable<double[]> Read(string text, MinimizedFunction function, List<Problem> warnings, WorkMeter work)
    {
        var csv = new CsvText(text);
        using IEnumerator<Field[]> records = WithoutTitles(csv.Records(work), function).GetEnumerator();
        if (!records.MoveNext())
            throw Invalid(SourcePosition.Start, $"The file is empty. It needs a header that names the inputs, then a line for each point.");

        Field[] first = records.Current;
        var values = new ValueParser(allowsDecimalComma: csv.Separator is not (null or ','));
        (Port Port, int Index)[] sources = MatchHeader(first, function) ?? MatchByPosition(first, function, warnings);
        if (!sources.Any(source => IsNamed(first[source.Index], source.Port.Name)) && IsPoint(first, function))
            yield return ReadPoint(first);
        while (records.MoveNext())
            yield return ReadPoint(records.Current);

        double[] ReadPoint(Field[] record)
        {
            // A field too many is how a decimal comma shows in a comma-separated file.
            if (record.Length <= sources.Select(source => source.Index).DefaultIfEmpty(-1).Max() || record.Skip(first.Length).Any(field => field.Text.Length > 0))
                throw Invalid(record[0].Position, $"This line has {Wording.Count(record.Length, "field")}, but the first has {first.Length}. Give each line the same columns.");

            var point = new double[function.InputNames.Count];
            foreach ((Port port, int field) in sources)
            {
                if (function is MinimizedController)
                {
                    point[port.Columns[0].Column] = values.Number(record[field]);
                    continue;
                }

                if (port.Values is not null)
                {
                    point[port.Columns[port.Scale is Scale scale ? values.Interval(record[field], scale) : ValueParser.Word(record[field], port.Values)].Column] = 1;
                    continue;
                }

                ulong bits = port.IsBus ? ValueParser.Bus(record[field], port.Width) : ValueParser.Flag(record[field]);
                foreach (PortBit column in port.Columns)
                    point[column.Column] = (bits >> column.Bit) & 1;
            }

            return point;
        }
    }

    public static ProblemException Invalid(SourcePosition position, FormattableString message) => new(ProblemKind.InvalidPoints, position, message);

    /// <summary>A bus may be headed as in its table.</summary>
    private static bool IsNamed(Field field, string name) =>
        field.Text.StartsWith(name, StringComparison.OrdinalIgnoreCase) && field.Text[name.Length..] is "" or ['[', .., '.', '.', '0', ']'];

    /// <summary>Starts at the line that names the most inputs, if one does and no point comes before it.</summary>
    private static IEnumerable<Field[]> WithoutTitles(IEnumerable<Field[]> records, MinimizedFunction function)
    {
        Field[][] all = [.. records];
        string[] names = [.. Ports(function, groupBuses: true).Concat(Ports(function, groupBuses: false)).Select(port => port.Name)];
        int[] named = [.. all.Take(20).TakeWhile(record => !IsPoint(record, function)).Select(record => names.Count(name => record.Any(field => IsNamed(field, name))))];
        return all.Skip(named.Length == 0 ? 0 : Array.IndexOf(named, named.Max()));
    }

    /// <summary>Whether a first line is a point already, and no header.</summary>
    private static bool IsPoint(Field[] record, MinimizedFunction function)
    {
        var words = Ports(function, groupBuses: false).SelectMany(port => port.Values ?? []).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return record.All(field => words.Contains(field.Text) || ValueParser.LooksLikeValue(field));
    }

    private static Port[] Ports(MinimizedFunction function, bool groupBuses) =>
        function is MinimizedTable table ? table.Table.Names.InputPorts(groupBuses) : [.. function.InputNames.Select(Port.Single)];

    /// <summary>Finds each input's field by name; a bus may have one field for all its bits. Null when none is named.</summary>
    private static (Port, int)[]? MatchHeader(Field[] header, MinimizedFunction function)
    {
        Port[] wanted =
        [
            .. Ports(function, groupBuses: true).SelectMany(port => port.IsBus && !header.Any(field => IsNamed(field, port.Name))
                ? port.Columns.Select(bit => Port.Single(function.InputNames[bit.Column], bit.Column))
                : [port]),
        ];
        if (!wanted.Any(port => header.Any(field => IsNamed(field, port.Name))))
            return null;

        string[] known = [.. function.InputNames, .. function.OutputNames];
        var taken = new HashSet<int>();
        return [.. wanted.Select(port => (port, FindField(port.Name)))];

        int FindField(string name)
        {
            int[] fields = [.. Enumerable.Range(0, header.Length).Where(i => header[i].Text == name)];
            if (fields.Length == 0)
                fields = [.. Enumerable.Range(0, header.Length).Where(i => IsNamed(header[i], name) && !known.Contains(header[i].Text))];
            if (fields.Length > Math.Max(1, known.Count(other => other == name)))
                throw Invalid(header[fields[^1]].Position, $"The header names {Wording.Quote(name)} more than once. Keep one such column.");
            return Array.FindIndex(fields, taken.Add) is int free and >= 0
                ? fields[free]
                : throw Invalid(header[0].Position, $"The header has no column for the input {Wording.Quote(name)}. Add one.");
        }
    }

    private static (Port, int)[] MatchByPosition(Field[] first, MinimizedFunction function, List<Problem> warnings)
    {
        Port[] ports = Ports(function, groupBuses: false);
        int outputs = function is MinimizedTable table ? table.Table.Names.OutputPorts(groupBuses: false).Length : function.OutputNames.Count;
        int count = ports.Length;
        string names = Wording.Quote(string.Join(",", ports.Select(port => port.Name)));
        if (count > 0 && (first.Length < count || first.Length > count + outputs || (function is MinimizedTable && first.Length != count && first.Length != count + outputs)))
            throw Invalid(first[0].Position, $"The first line neither names the inputs nor has {Wording.Count(count, "field")}. Start the file with the header {names}.");
        if (count > 0 && !IsPoint(first, function))
            warnings.Add(new Problem(ProblemKind.UnnamedPoints, first[0].Position, $"The header names none of the inputs, so its columns are taken in order as {names}."));
        return [.. ports.Select((port, field) => (port, field))];
    }
}
