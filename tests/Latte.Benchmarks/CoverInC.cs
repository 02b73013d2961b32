using System.Globalization;
using System.Runtime.InteropServices;

namespace Latte.Benchmarks;

/// <summary>A cover as C expressions, built with gcc -O3 -march=native and timed as the C# is.</summary>
internal sealed class CoverInC : IDisposable
{
    private readonly TempFolder _folder = new();

    public CoverInC(SourceTable cover, ulong[] points)
    {
        File.WriteAllBytes(_folder.PathOf("points.bin"), MemoryMarshal.AsBytes(points.AsSpan()));
        string source = _folder.Write("cover.c", $$"""
            #include <stdint.h>
            #include <stdio.h>
            #include <time.h>
            enum { COUNT = {{points.Length}} };
            uint64_t points[COUNT], answers[COUNT];
            {{Function(cover, "bitwise", " & ", " | ")}}
            {{Function(cover, "logical", " && ", " || ")}}
            #define TIME(evaluate) for (int pass = 0; pass < 9; pass++) { \
                struct timespec start, end; \
                clock_gettime(CLOCK_MONOTONIC, &start); \
                for (int i = 0; i < COUNT; i++) answers[i] = evaluate(points[i]); \
                clock_gettime(CLOCK_MONOTONIC, &end); \
                printf("%f\n", ((end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec)) / COUNT); }
            int main(void) {
                if (fread(points, 8, COUNT, fopen("points.bin", "rb")) != COUNT) return 1;
                TIME(bitwise) TIME(logical)
                return fwrite(answers, 8, COUNT, fopen("answers.bin", "wb")) != COUNT;
            }
            """);
        Processes.Run("gcc", ["-O3", "-march=native", source, "-o", "cover"], _folder.Root).Checked();
    }

    public ulong[] Answers => MemoryMarshal.Cast<byte, ulong>(File.ReadAllBytes(_folder.PathOf("answers.bin"))).ToArray();

    /// <summary>Nanoseconds per point, for the faster of the two ways to write the expressions.</summary>
    public double Time() => Processes.Run(_folder.PathOf("cover"), [], _folder.Root).Checked()
        .Split('\n', StringSplitOptions.RemoveEmptyEntries).Min(line => double.Parse(line, CultureInfo.InvariantCulture));

    public void Dispose() => _folder.Dispose();

    private static string Function(SourceTable cover, string name, string and, string or)
    {
        IEnumerable<string> inputs = Enumerable.Range(0, cover.Inputs).Select(i => $"_Bool x{i} = x >> {cover.Inputs - 1 - i} & 1;");
        IEnumerable<string> outputs = Enumerable.Range(0, cover.Outputs).Select(output =>
            $"y |= (uint64_t)({string.Join(or, cover.Rows.Where(row => row[cover.Inputs + output] == '1').Select(Product).DefaultIfEmpty("0"))}) << {cover.Outputs - 1 - output};");
        return $"__attribute__((noinline)) uint64_t {name}(uint64_t x) {{ uint64_t y = 0;\n{string.Join('\n', inputs.Concat(outputs))}\nreturn y; }}";

        string Product(string row) =>
            $"({string.Join(and, Enumerable.Range(0, cover.Inputs).Where(i => row[i] != '-').Select(i => $"{(row[i] == '0' ? "!" : "")}x{i}").DefaultIfEmpty("1"))})";
    }
}
