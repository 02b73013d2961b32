using Latte.Model;

namespace Latte.Emitting.Tables;

/// <summary>Writes the enums that stand for a table's multi-valued inputs, and the checks on arguments of those types.</summary>
internal sealed class EnumEmitter(CodeWriter writer, string className)
{
    private readonly NameScope _types = new([className, .. ClassShell.ReservedClassNames]);
    private readonly List<(Port Port, string Type, string Parameter)> _declared = [];

    /// <summary>Returns the name of the enum for a parameter.</summary>
    public string Declare(Port port, string parameter)
    {
        _declared.Add((port, _types.Claim(Syntax.ToPascalCase(port.Name)), parameter));
        return _declared[^1].Type;
    }

    public void WriteChecks()
    {
        foreach ((Port port, _, string parameter) in _declared)
        {
            writer.Line($"if ((int){parameter} is < 0 or >= {Syntax.Number(port.Columns.Length)})");
            writer.Indented($"{ClassShell.Kernel}.RejectValue(\"{parameter.TrimStart('@')}\");");
        }

        writer.Blank();
    }

    public void WriteDeclarations()
    {
        foreach ((Port port, string type, _) in _declared)
        {
            writer.Blank();
            writer.Doc("summary", $"The values of the input {Syntax.Code(port.Name)}. In packed, span and sliced form each has a column, and one of those is set.");
            using (writer.Open("public enum " + type))
            {
                string[] members = new NameScope("value__").ClaimAll(port.Values!);
                for (int value = 0; value < members.Length; value++)
                {
                    writer.Blank();
                    writer.Doc("summary", $"The value {Syntax.Code(port.Values![value])}.");
                    writer.Line(members[value] + ",");
                }
            }
        }
    }

    public void WriteThrowHelper()
    {
        if (_declared.Count == 0)
            return;
        writer.Blank();
        writer.Line("public static void RejectValue(string parameter) =>");
        writer.Indented("throw new ArgumentOutOfRangeException(parameter, \"The value is not a member of its enum.\");");
    }
}
