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

    public static SourceTable Create(int inputs, int outputs, string type, int rowCount, double dashShare, int seed)
    {
        var random = new Random(seed);
        var rows = new List<string>();
        while (rows.Count < rowCount)
        {
            char[] row =
            [
                .. Enumerable.Range(0, inputs).Select(_ => random.NextDouble() < dashShare ? '-' : "01"[random.Next(2)]),
                .. Enumerable.Range(0, outputs).Select(_ => "000111-~"[random.Next(8)]),
            ];
            foreach (string earlier in rows.Where(earlier => type is "fr" or "fdr" && Enumerable.Range(0, inputs).All(i => !Differ(earlier[i], row[i]))))
            {
                for (int column = inputs; column < row.Length; column++)
                    row[column] = Differ(earlier[column], row[column]) ? '~' : row[column];
            }

            rows.Add(new string(row));
        }

        return new SourceTable(inputs, outputs, type, [.. rows]);
    }

    private static bool Differ(char a, char b) => (a, b) is ('0', '1') or ('1', '0');
}
