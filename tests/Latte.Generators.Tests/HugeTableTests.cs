using Latte.Emitting;

namespace Latte.Generators.Tests;

public class HugeTableTests
{
    [Fact]
    public void ATableThatIsWrittenInWordsReadsBackTheSame()
    {
        var random = new Random(1);
        ulong[] values = [.. Enumerable.Range(0, 300_001).Select(_ => (ulong)random.NextInt64(1L << 32))];
        var writer = new CodeWriter();
        var data = new DataEmitter(writer);
        writer.Line($"public static ulong At(int i) => {data.Read("Table", "i", sizeof(uint))};");
        data.Write("Table", "Random.", values, sizeof(uint));
        data.WriteReaders();
        Assert.Contains("new ulong[]", writer.ToString());

        string source = $"using System; using System.Buffers.Binary; using System.Runtime.CompilerServices; using System.Runtime.InteropServices; static class Holder {{\n{writer}}}";
        Func<int, ulong> at = Compiler.Load(Compiler.Create(Framework.Net8, source)).GetType("Holder").GetMethod("At").CreateDelegate<Func<int, ulong>>();
        Assert.Equal(values, values.Select((_, i) => at(i)));
    }
}
