using CsCheck;

namespace Latte.Testing;

public static class Seeded
{
    /// <summary>LATTE_CASES=50 runs fifty times as many cases.</summary>
    private static readonly int Multiplier = int.TryParse(Environment.GetEnvironmentVariable("LATTE_CASES"), out int times) ? times : 1;

    public static Gen<T> AnyOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (int i = 0; i < cases * Multiplier; i++)
            generator.Sample(property, seed: new PCG(1, (ulong)i).ToString(), iter: 1, threads: 1);
    }
}
