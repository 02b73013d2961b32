using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Latte.Building;

/// <summary>
/// A <see cref="BuildResult"/> as the text that the build task keeps for the generator: a key, a checksum of the rest,
/// a line for each problem, an empty line and the code. The key covers this very assembly, so the format needs no version.
/// </summary>
internal static class StoredResult
{
    public const string Extension = ".latteresult";

    private const int HashLength = 64;

    public static string KeyOf(string text, BuildRequest request) => Hash($"{typeof(StoredResult).Module.ModuleVersionId}\n{request.Describe()}\n{Hash(text)}");

    /// <summary>The key that a stored text claims, which it may not deserve.</summary>
    public static string KeyIn(string stored) => stored[..Math.Min(HashLength, stored.Length)];

    public static string Write(string key, BuildResult result)
    {
        IEnumerable<string> problems = result.Problems.Select(problem => Invariant(
            $"{problem.Kind.Id}\t{problem.IsError}\t{problem.Position.Offset}\t{problem.Position.Line}\t{problem.Position.Column}\t{problem.Message.Replace('\n', ' ')}\n"));
        string body = $"{string.Concat(problems)}\n{result.Code}";
        return $"{key}\n{Hash(key + body)}\n{body}";
    }

    /// <summary>Null when the text is for another key, cut short or damaged.</summary>
    public static BuildResult? Read(string key, string stored)
    {
        string body = stored[Math.Min(2 * (HashLength + 1), stored.Length)..];
        if (!stored.StartsWith($"{key}\n{Hash(key + body)}\n", StringComparison.Ordinal))
            return null;

        var problems = new List<Problem>();
        int at = 0;
        for (int end; (end = body.IndexOf('\n', at)) > at; at = end + 1)
        {
            string[] fields = body[at..end].Split(['\t'], 6);
            int[] place = [.. fields.Skip(2).Take(3).Select(field => int.Parse(field, CultureInfo.InvariantCulture))];
            problems.Add(new Problem(ProblemKind.WithId(fields[0]), new SourcePosition(place[0], place[1], place[2]), fields[5]) { IsError = bool.Parse(fields[1]) });
        }

        return new BuildResult(at + 1 < body.Length ? body[(at + 1)..] : null, problems);
    }

    public static string Hash(string text)
    {
        using var hasher = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hasher.AppendData(Encoding.UTF8.GetBytes(text));
        return string.Concat(hasher.GetHashAndReset().Select(value => value.ToString("x2", CultureInfo.InvariantCulture)));
    }
}
