using System.Globalization;

namespace Latte.Testing;

/// <summary>The oracle for truth tables: a PLA's rows as text, scanned for each point.</summary>
public sealed record SourceTable(int Inputs, int Outputs, string Type, string[] Rows)
{
    /// <summary>
    /// The sizes of the multi-valued inputs. They are the last input columns, one for each value, and in
    /// <see cref="Rows"/> a value is - where it is allowed and 0 where it is not.
    /// </summary>
    public int[] Sizes { get; init; } = [];

    /// <summary>The <c>.phase</c> bits, if any. They do not change the function.</summary>
    public string Phase { get; init; }

    /// <summary>The bits of a minimizer's <c>#.phase</c> note, if any. An output marked 0 is the complement of its rows.</summary>
    public string Complemented { get; init; }

    public IEnumerable<Range> Fields => Sizes.Select((size, i) => new Range(Inputs - Sizes[i..].Sum(), Inputs - Sizes[i..].Sum() + size));

    public int LiteralCount => Rows.Sum(row => row[..Inputs].Count(symbol => symbol is '0' or '1'));

    /// <summary>A table from rows such as <c>"1- 1 / 01 0"</c>.</summary>
    public static SourceTable Of(string type, string rows)
    {
        string[] first = rows.Split('/')[0].Trim().Split(' ');
        return new SourceTable(first[0].Length, first[1].Length, type, rows.Replace(" ", "").Split('/'));
    }

    public static SourceTable Parse(string pla)
    {
        string[] lines = [.. pla.Split('\n').Select(line => line.Replace("#.phase", ".note").Split('#')[0].Trim()).TakeWhile(line => line is not (".e" or ".end"))];
        int[] variables = Numbers(".mv") ?? [0, Numbers(".i")[0], Numbers(".o")[0]];
        (int binary, int[] sizes, int outputs) = (variables[1], variables[2..^1], variables[^1]);
        int inputs = binary + sizes.Sum();
        IEnumerable<char> symbols = lines.SkipWhile(line => !line.StartsWith('.')).Where(line => !line.StartsWith('.'))
            .SelectMany(line => line.Where(symbol => symbol != '|' && !char.IsWhiteSpace(symbol)));
        string[] rows = [.. symbols.Chunk(inputs + outputs).Select(row => string.Concat(row.Select((symbol, i) => i >= binary && i < inputs && symbol == '1' ? '-' : symbol)))];
        return new SourceTable(inputs, outputs, Words(".type")?[0] ?? "fd", rows) { Sizes = sizes, Complemented = Words(".note")?[0] };

        string[] Words(string directive) => lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).FirstOrDefault(words => words.FirstOrDefault() == directive)?[1..];

        int[] Numbers(string directive) => Words(directive)?.Select(word => int.Parse(word, CultureInfo.InvariantCulture)).ToArray();
    }

    public static ulong Pack(bool[] row) => row.Aggregate(0UL, (packed, bit) => (packed << 1) | (bit ? 1UL : 0));

    public static ulong[] Slice(bool[][] rows, int columns, int words)
    {
        var sliced = new ulong[columns * words];
        for (int point = 0; point < 64 * words; point++)
        {
            for (int column = 0; column < columns; column++)
                sliced[(column * words) + (point / 64)] |= (rows[point % rows.Length][column] ? 1UL : 0) << (point % 64);
        }

        return sliced;
    }

    /// <summary>Each output at a point; null where it is a don't-care, and where the point is not <see cref="IsValid"/>.</summary>
    public bool?[] At(bool[] point)
    {
        string[] hits = Array.FindAll(Rows, row => Holds(row, point));
        return [.. Enumerable.Range(Inputs, Outputs).Select(column => IsValid(point) ? ValueAt(hits, column) ^ Complemented?[column - Inputs] == '0' : null)];
    }

    /// <summary>Whether each multi-valued input has exactly one value.</summary>
    public bool IsValid(bool[] point) => Sizes.Length == 0 || Fields.All(field => point[field].Count(chosen => chosen) == 1);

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

    public bool[] PointIn(string row, Random random)
    {
        bool[] point = [.. row[..Inputs].Select(symbol => symbol is '0' or '1' ? symbol == '1' : random.Next(2) == 1)];
        foreach (Range field in Fields)
        {
            int[] allowed = [.. Enumerable.Range(field.Start.Value, point[field].Length).Where(column => row[column] == '-')];
            point.AsSpan(field).Clear();
            point[allowed[random.Next(allowed.Length)]] = true;
        }

        return point;
    }

    public bool Accepts(bool[] point, IEnumerable<bool> outputs) => At(point).Zip(outputs, (expected, actual) => (expected ?? actual) == actual).All(agrees => agrees);

    public override string ToString()
    {
        int binary = Inputs - Sizes.Sum();
        string size = Sizes.Length == 0 ? $".i {Inputs}\n.o {Outputs}" : $".mv {binary + Sizes.Length + 1} {binary} {string.Join(' ', Sizes)} {Outputs}";
        IEnumerable<string> rows = Rows.Select(row => string.Join(' ', [row[..binary], .. Fields.Select(field => row[field].Replace('-', '1')), row[Inputs..]]) + "\n");
        return $"{size}\n.type {Type}\n{(Phase is null ? "" : $".phase {Phase}\n")}.p {Rows.Length}\n{string.Concat(rows)}";
    }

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
