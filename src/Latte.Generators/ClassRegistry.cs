using Latte.Diagnostics;
using Latte.Emitting;

namespace Latte.Generators;

/// <summary>The class that a file asks for.</summary>
internal sealed record ClassRequest(string Path, ClassOptions Options);

/// <summary>The class that a file gets and the name of its source, or why it gets none.</summary>
internal sealed record ClassAssignment(ClassRequest Request, string HintName, Problem? Problem);

/// <summary>Gives each class to one file, and each file a source name of its own.</summary>
internal sealed class ClassRegistry
{
    private readonly Dictionary<string, ClassAssignment> _assignments = new(StringComparer.Ordinal);

    public ClassRegistry(IEnumerable<ClassRequest> requests)
    {
        var owners = new Dictionary<string, string>(StringComparer.Ordinal);

        // Roslyn compares source names without case, though classes may differ by case alone.
        var hintNames = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (ClassRequest request in requests.OrderBy(request => request.Path, StringComparer.Ordinal))
        {
            (string path, ClassOptions options) = request;
            string fullName = options.Namespace.Length == 0 ? options.ClassName : $"{options.Namespace}.{options.ClassName}";
            if (owners.TryGetValue(fullName, out string? owner))
            {
                string message = $"The class {fullName} is already generated from '{Wording.Printable(owner)}'. Give one of the two files another ClassName or Namespace.";
                _assignments[path] = new ClassAssignment(request, "", new Problem(ProblemKind.DuplicateClass, SourcePosition.Start, message));
                continue;
            }

            string hintName = fullName;
            while (!hintNames.Add(hintName))
                hintName += "-";
            owners.Add(fullName, path);
            _assignments[path] = new ClassAssignment(request, hintName + ".g.cs", null);
        }
    }

    public ClassAssignment Find(string path) => _assignments[path];
}
