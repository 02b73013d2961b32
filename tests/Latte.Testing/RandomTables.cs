using CsCheck;

namespace Latte.Testing;

public static class RandomTables
{
    private static readonly string[] Types = ["f", "fd", "fr", "fdr", "r", "dr"];

    /// <summary>Tables of every type, small enough to check at every point.</summary>
    public static Gen<SourceTable> Small { get; } =
        Gen.Select(Gen.Int[0, 7], Gen.Int[1, 5], Seeded.AnyOf(Types), Gen.Int[1, 30], Gen.Int[0, 70], Gen.Int)
            .Select((inputs, outputs, type, rows, dashes, seed) => Create(inputs, outputs, type, rows, dashes / 100.0, seed));

    /// <summary>Tables on both sides of the word boundaries, with few literals in a row so that rows overlap.</summary>
    public static Gen<SourceTable> Wide { get; } =
        Gen.Select(Seeded.AnyOf(31, 32, 33, 63, 64, 65, 130), Seeded.AnyOf(1, 3, 63, 64, 65, 130), Seeded.AnyOf(Types), Gen.Int[1, 20], Gen.Int)
            .Select((inputs, outputs, type, rows, seed) => Create(inputs, outputs, type, type.Contains('f') ? rows : 1 + (rows / 6), 1 - (4.0 / inputs), seed));

    /// <summary>Tables with multi-valued inputs, small enough to check at every point.</summary>
    public static Gen<SourceTable> MultiValued { get; } =
        Gen.Select(Gen.Int[0, 2], Gen.Int[1, 4].Array[1, 2], Gen.Int[1, 3], Seeded.AnyOf(Types), Gen.Int[1, 14], Gen.Int)
            .Select((binary, sizes, outputs, type, rows, seed) => Create(binary + sizes.Sum(), outputs, type, rows, 0.45, seed, sizes));

    /// <summary>Tables whose multi-valued inputs cross word boundaries.</summary>
    public static Gen<SourceTable> WideMultiValued { get; } =
        Gen.Select(Gen.Int[0, 5], Seeded.AnyOf(3, 7, 30, 70, 140).Array[1, 3], Seeded.AnyOf(Types), Gen.Int[1, 10], Gen.Int)
            .Select((binary, sizes, type, rows, seed) => Create(binary + sizes.Sum(), 2, type, rows, 0.6, seed, sizes));

    /// <summary>Small tables of both kinds, with a <c>.phase</c>.</summary>
    public static Gen<SourceTable> Phased { get; } =
        Gen.Select(Gen.OneOf(Small, MultiValued), Gen.Int[0, 30]).Select((table, bits) => table with { Phase = $"{bits:B5}"[..table.Outputs] });

    public static SourceTable Create(int inputs, int outputs, string type, int rowCount, double dashShare, int seed, params int[] sizes)
    {
        var random = new Random(seed);
        var table = new SourceTable(inputs, outputs, type, []) { Sizes = sizes };
        int binary = inputs - sizes.Sum();
        var rows = new List<string>();
        while (rows.Count < rowCount)
        {
            char[] row =
            [
                .. Enumerable.Range(0, inputs).Select(column => random.NextDouble() < dashShare ? '-' : column < binary ? "01"[random.Next(2)] : '0'),
                .. Enumerable.Range(0, outputs).Select(_ => "000111-~"[random.Next(8)]),
            ];
            foreach (Range field in table.Fields.Where(field => !row[field].Contains('-')))
                row[random.Next(field.Start.Value, field.End.Value)] = '-';
            foreach (string earlier in rows.Where(earlier => type is "fr" or "fdr" && Meet(earlier, row)))
            {
                for (int column = inputs; column < row.Length; column++)
                    row[column] = Differ(earlier[column], row[column]) ? '~' : row[column];
            }

            rows.Add(new string(row));
        }

        return table with { Rows = [.. rows] };

        bool Meet(string a, char[] b) =>
            Enumerable.Range(0, binary).All(i => !Differ(a[i], b[i])) && table.Fields.All(field => a[field].Zip(b[field]).Contains(('-', '-')));
    }

    private static bool Differ(char a, char b) => (a, b) is ('0', '1') or ('1', '0');
}
