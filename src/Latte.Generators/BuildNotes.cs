using System.Collections.Immutable;
using Latte.Building;
using Microsoft.CodeAnalysis;

namespace Latte.Generators;

/// <summary>What the package's targets tell the generator, through AdditionalFiles of their own.</summary>
internal sealed class BuildNotes(ImmutableArray<(string Path, string? Text)> notes)
{
    /// <summary>
    /// Only a design-time build lists this file. A property would travel in a file that real builds share with it, and
    /// so could reach one of those.
    /// </summary>
    private const string DesignTimeMarker = "Latte.DesignTime.marker";

    private readonly ILookup<string, string> _stored = notes.Select(note => note.Text).OfType<string>().ToLookup(StoredResult.KeyIn, StringComparer.Ordinal);

    public bool IsDesignTime { get; } = notes.Any(note => note.Path.EndsWith(DesignTimeMarker, StringComparison.Ordinal));

    public static bool IsNote(AdditionalText file) =>
        file.Path.EndsWith(StoredResult.Extension, StringComparison.Ordinal) || file.Path.EndsWith(DesignTimeMarker, StringComparison.Ordinal);

    /// <summary>The stored text that claims to be for a file.</summary>
    public string? Find(string text, BuildRequest request) => _stored.Count == 0 ? null : _stored[StoredResult.KeyOf(text, request)].FirstOrDefault();
}
