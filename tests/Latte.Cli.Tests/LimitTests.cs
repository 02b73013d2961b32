namespace Latte.Cli.Tests;

/// <summary>The tool runs in a process of its own, with 256 MB of heap.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("wide.pla", ".i 2000000000\n.o 1\n", "", 0)]
    [InlineData("long.pla", ".mv 2 0 -4096 1\n", "a 1\n", 1_000_000)]
    [InlineData("deep.pwa.json", "", "[", 200_000)]
    [InlineData("deep.pwa.json", "", "{\"a\":", 200_000)]
    [InlineData("wide.truth.csv", "", "a,", 5_000_000)]
    [InlineData("choices.truth.csv", "a[63..0],b[63..0],c[63..0],,y\n", "!0,!0,!0,,1\n", 1)]
    public void AFilePastALimitIsRefused(string name, string start, string repeated, int times) => AssertRefused(_folder.Write(name, start + string.Concat(Enumerable.Repeat(repeated, times))));

    [Fact]
    public void AHugeFileIsRefusedUnread()
    {
        using (FileStream file = File.Create(_folder.PathOf("huge.pla")))
            file.SetLength(300 << 20);
        AssertRefused(_folder.PathOf("huge.pla"));
    }

    private static void AssertRefused(string path) =>
        Processes.Run("dotnet", [typeof(LatteCommand).Assembly.Location, "generate", path], environment: ("DOTNET_GCHeapHardLimit", "0x10000000")).AssertFails(1, "error LATTE004");
}
