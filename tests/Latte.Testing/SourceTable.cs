using System.Globalization;

namespace Latte.Testing;

/// <summary>The oracle for truth tables: a PLA's rows as text, scanned for each point.</summary>
public sealed record SourceTable(int Inputs, int Outputs, string Type, string[] Rows)
{
    public int LiteralCount => Rows.Sum(row => row[..Inputs].Count(symbol => symbol is '0' or '1'));

    /// <summary>A table from rows such as <c>"1- 1 / 01 0"</c>.</summary>
    public static SourceTable Of(string type, string rows)
    {
        string[] first = rows.Split('/')[0].Trim().Split(' ');
        return new SourceTable(first[0].Length, first[1].Length, type, rows.Replace(" ", "").Split('/'));
    }

    public static SourceTable Parse(string pla)
    {
        var settings = new Dictionary<string, string> { [".type"] = "fd" };
        var symbols = new List<char>();
        foreach (string line in pla.Split('\n').Select(line => line.Split('#')[0].Trim()).TakeWhile(line => line is not (".e" or ".end")))
        {
            if (line.StartsWith('.'))
                settings[line.Split()[0]] = line.Split()[^1];
            else if (settings.ContainsKey(".o"))
                symbols.AddRange(line.Where(symbol => symbol != '|' && !char.IsWhiteSpace(symbol)));
        }

        (int inputs, int outputs) = (int.Parse(settings[".i"], CultureInfo.InvariantCulture), int.Parse(settings[".o"], CultureInfo.InvariantCulture));
        return new SourceTable(inputs, outputs, settings[".type"], [.. symbols.Chunk(inputs + outputs).Select(row => new string(row))]);
    }

    /// <summary>Each output at a point; null where it is a don't-care.</summary>
    public bool?[] At(bool[] point)
    {
        string[] hits = Array.FindAll(Rows, row => Holds(row, point));
        return [.. Enumerable.Range(Inputs, Outputs).Select(column => ValueAt(hits, column))];
    }

    public bool Holds(string row, bool[] point)
    {
        for (int input = 0; input < Inputs; input++)
        {
            if (row[input] == (point[input] ? '0' : '1'))
                return false;
        }

        return true;
    }

    /// <summary>Every point of a small table; otherwise seeded points in each row, next to it, and anywhere.</summary>
    public IEnumerable<bool[]> TestPoints(int perRow = 4)
    {
        if (Inputs <= 10)
            return Enumerable.Range(0, 1 << Inputs).Select(value => Enumerable.Range(0, Inputs).Select(input => ((value >> input) & 1) != 0).ToArray());

        var random = new Random(1);
        return Rows.Concat(Enumerable.Repeat(new string('-', Inputs), 32)).SelectMany(row => Enumerable.Range(0, perRow).Select(i =>
        {
            bool[] point = PointIn(row, random);
            point[random.Next(Inputs)] ^= i % 2 == 1;
            return point;
        }));
    }

    public bool[] PointIn(string row, Random random) => [.. row[..Inputs].Select(symbol => symbol is '0' or '1' ? symbol == '1' : random.Next(2) == 1)];

    public bool Accepts(bool[] point, IEnumerable<bool> outputs) => At(point).Zip(outputs, (expected, actual) => (expected ?? actual) == actual).All(agrees => agrees);

    public override string ToString() =>
        $".i {Inputs}\n.o {Outputs}\n.type {Type}\n.p {Rows.Length}\n{string.Concat(Rows.Select(row => $"{row[..Inputs]} {row[Inputs..]}\n"))}";

    private bool? ValueAt(string[] hits, int column)
    {
        if (Says('r', "0"))
            return false;
        if (Says('d', "-2"))
            return null;
        if (Says('f', "14"))
            return true;
        return Type switch { "fr" => null, "r" or "dr" => true, _ => false };

        bool Says(char set, string symbols) => Type.Contains(set) && hits.Any(row => symbols.Contains(row[column]));
    }
}
