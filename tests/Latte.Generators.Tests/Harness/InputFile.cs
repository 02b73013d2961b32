using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Latte.Generators.Tests.Harness;

/// <summary>An AdditionalFile in memory, with its item metadata. Null content makes it unreadable.</summary>
internal sealed class InputFile(string path, object content, params (string Name, string Value)[] metadata) : AdditionalText
{
    public override string Path => path;

    public (string Name, string Value)[] Metadata => metadata;

    public static InputFile FromData(string name) => new(name, Repository.Data(name));

    public override SourceText GetText(CancellationToken cancellationToken = default) => content is null ? null : SourceText.From(content.ToString());
}
