using System.Text.Json;
using Json.Schema;

namespace Latte.Core.Tests.Reading;

public class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(File.ReadAllText(Path.Combine(Repository.Root, "docs", "pwa.schema.json")));

    [Fact]
    public void ItAcceptsEveryPartitionOfTheTests() => Assert.All(Directory.GetFiles(Repository.DataPath(""), "*.pwa.json"), path => Assert.True(Accepts(File.ReadAllText(path))));

    [Theory]
    [InlineData("""{"regions": []}""")]
    [InlineData("""{"regions": [{"A": [[1]], "b": [1], "F": [[1]]}]}""")]
    [InlineData("""{"regions": [{"A": [["1"]], "b": [1], "F": [[1]], "g": [0]}]}""")]
    [InlineData("""{"inputs": [{"min": "low"}], "regions": [{"A": [[1]], "b": [1], "F": [[1]], "g": [0]}]}""")]
    public void ItRejectsWhatTheReaderDoes(string json)
    {
        Assert.False(Accepts(json));
        Assert.Equal("LATTE021", Run.Error(json, Latte.Reading.InputFormat.Pwa).Kind.Id);
    }

    private static bool Accepts(string json) => Schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
