namespace Latte.Support;

/// <summary>SplitMix64 from a fixed seed. <see cref="Random"/> may change between runtimes; results must not.</summary>
internal sealed class SeededRandom
{
    private ulong _state;

    /// <summary>A number from 0 up to, but not including, <paramref name="bound"/>.</summary>
    public int Next(int bound) => (int)(((NextWord() >> 32) * (ulong)bound) >> 32);

    /// <summary>Up to <paramref name="count"/> different numbers below a bound.</summary>
    public ReadOnlySpan<int> Sample(int bound, int count)
    {
        var numbers = new int[bound];
        for (int i = 0; i < bound; i++)
        {
            int place = Next(i + 1);
            (numbers[i], numbers[place]) = (numbers[place], i);
        }

        return numbers.AsSpan(0, Math.Min(bound, count));
    }

    public ulong NextWord()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
