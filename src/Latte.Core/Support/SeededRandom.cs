namespace Latte.Support;

/// <summary>SplitMix64 from a fixed seed. <see cref="Random"/> may change between runtimes; results must not.</summary>
internal sealed class SeededRandom
{
    private ulong _state;

    /// <summary>A number from 0 up to, but not including, <paramref name="bound"/>.</summary>
    public int Next(int bound) => (int)(((NextWord() >> 32) * (ulong)bound) >> 32);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextWord() >> 11) / (double)(1UL << 53);

    private ulong NextWord()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
