using System.Text;

namespace Latte.Building;

/// <summary>
/// What the build task sends to Latte.Exact's process on standard input. That answers with a <see cref="StoredResult"/>
/// on standard output, and with messages on standard error.
/// </summary>
/// <param name="Key">The key to store the result under.</param>
/// <param name="Path">The input file.</param>
/// <param name="Text">Its content.</param>
/// <param name="RootNamespace">The project's root namespace.</param>
/// <param name="Metadata">The values of <see cref="BuildRequest.MetadataNames"/>.</param>
internal sealed record WorkOrder(string Key, string Path, string Text, string RootNamespace, string[] Metadata)
{
    /// <summary>The task passes this as the argument, since both sides must be of one release.</summary>
    public static string Version => typeof(WorkOrder).Assembly.GetName().Version!.ToString(3);

    public BuildRequest Request => BuildRequest.From(Path, name => Metadata[Array.IndexOf(BuildRequest.MetadataNames, name)], RootNamespace)!;

    public static WorkOrder Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        return new WorkOrder(reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString(), [.. BuildRequest.MetadataNames.Select(_ => reader.ReadString())]);
    }

    public void Write(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        foreach (string field in (string[])[Key, Path, Text, RootNamespace, .. Metadata])
            writer.Write(field);
    }
}
