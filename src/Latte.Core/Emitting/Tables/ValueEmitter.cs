using Latte.Model;

namespace Latte.Emitting.Tables;

/// <summary>Writes what stands between a port with several values and its index: enums, intervals and numbers.</summary>
internal sealed class ValueEmitter
{
    /// <summary>Up to this many cuts are added up without a branch. More are searched by halves.</summary>
    private const int MostCutsInSum = 16;

    private readonly CodeWriter _writer;
    private readonly Port[] _inputs;
    private readonly Port[] _outputs;
    private readonly List<(Port Port, string Type)> _enums = [];
    private readonly Dictionary<Port, string> _helpers = [];

    public ValueEmitter(CodeWriter writer, string className, Port[] inputs, Port[] outputs)
    {
        (_writer, _inputs, _outputs) = (writer, inputs, outputs);
        var types = new NameScope([className, .. ClassShell.ReservedClassNames, .. ResultStruct.InheritedNames]);
        var helpers = new NameScope();
        foreach (Port port in inputs.Concat(outputs).Where(port => port.Values is not null))
        {
            if (!port.IsEnum)
                _helpers.Add(port, helpers.Claim((port.Scale is null ? "ValueOf" : "IntervalOf") + Syntax.ToPascalCase(port.Name)));
            else if (EnumOf(port) is null)
                _enums.Add((port, types.Claim(Syntax.ToPascalCase(port.Name) is string name and not Syntax.Unnamed ? name : "Unnamed")));
        }
    }

    /// <summary>When <c>Evaluate</c> throws, if ever.</summary>
    public string? Rejection => (_inputs.Any(port => port.IsEnum), _inputs.Any(CanBeNaN)) switch
    {
        (true, true) => "An argument is NaN, or is not a member of its enum.",
        (true, false) => "An argument is not a member of its enum.",
        (false, true) => "An argument is NaN.",
        _ => null,
    };

    public string TypeOf(Port port) => port switch
    {
        { Scale: Scale scale } => scale.IsInteger ? "int" : "double",
        { Numbers: double[] numbers } => numbers.All(number => number % 1 == 0 && Math.Abs(number) <= int.MaxValue) ? "int" : "double",
        _ => port.IsEnum ? EnumOf(port)! : PortLayout.TypeOf(port),
    };

    /// <summary>Checks the arguments, and returns for each the expression that <see cref="PortLayout.Pack(int, string[])"/> takes.</summary>
    public string[] WriteArguments(string[] parameters, NameScope scope)
    {
        foreach ((Port port, string parameter) in _inputs.Zip(parameters, (port, parameter) => (port, parameter)).Where(each => each.port.IsEnum || CanBeNaN(each.port)))
        {
            _writer.Line(port.IsEnum ? $"if ((int){parameter} is < 0 or >= {Syntax.Number(port.Columns.Length)})" : $"if (double.IsNaN({parameter}))");
            _writer.Indented($"{ClassShell.Kernel}.RejectValue(\"{parameter.TrimStart('@')}\");");
        }

        _writer.Blank();
        string[] values = [.. _inputs.Select((port, i) => port.Scale is not null ? scope.Claim(port.Name + "Interval") : port.IsEnum ? "(int)" + parameters[i] : parameters[i])];
        foreach (int i in Enumerable.Range(0, values.Length).Where(i => _inputs[i].Scale is not null))
            _writer.Line($"int {values[i]} = {ClassShell.Kernel}.{_helpers[_inputs[i]]}({parameters[i]});");
        return values;
    }

    /// <summary>An output's value, given what its columns unpack to.</summary>
    public string Decode(Port port, string bits) =>
        port.Values is null ? bits : port.IsEnum ? $"({TypeOf(port)})({bits})" : $"{ClassShell.Kernel}.{_helpers[port]}((int)({bits}))";

    public void WriteEnums()
    {
        foreach ((Port port, string type) in _enums)
        {
            _writer.Blank();
            _writer.Doc("summary", $"The values of {Syntax.Code(port.Name)}. In packed, span and sliced form "
                + (_inputs.Contains(port) ? "an input has a column for each, and one of those is set." : "an output is its member's number, in binary."));
            using (_writer.Open("public enum " + type))
            {
                string[] members = new NameScope("value__").ClaimAll(port.Values!);
                for (int value = 0; value < members.Length; value++)
                {
                    _writer.Blank();
                    _writer.Doc("summary", $"The value {Syntax.Code(port.Values![value])}.");
                    _writer.Line(members[value] + ",");
                }
            }
        }
    }

    public void WriteHelpers()
    {
        foreach (Port port in _inputs.Where(port => port.Scale is not null))
        {
            _writer.Blank();
            using (_writer.Open($"public static int {_helpers[port]}({TypeOf(port)} value)"))
                WriteSearch(port.Scale!, 0, port.Scale!.Cuts.Length);
        }

        foreach (Port port in _outputs.Where(port => port.Numbers is not null))
        {
            _writer.Blank();
            string type = TypeOf(port);
            using (_writer.Open($"public static {type} {_helpers[port]}(int index) => index switch", "};"))
            {
                for (int i = 0; i < port.Numbers!.Length; i++)
                    _writer.Line($"{(i < port.Numbers.Length - 1 ? Syntax.Number(i) : "_")} => {Literal(port.Numbers[i], type == "int")},");
            }
        }

        if (Rejection is null)
            return;
        _writer.Blank();
        _writer.Line("public static void RejectValue(string parameter) =>");
        _writer.Indented($"throw new ArgumentOutOfRangeException(parameter, \"{Rejection}\");");
    }

    private static bool CanBeNaN(Port port) => port.Scale is { IsInteger: false };

    private static string Literal(double value, bool isInteger) => isInteger ? Syntax.Number((int)value) : Syntax.Number(value);

    private string? EnumOf(Port port) => _enums.Find(known => known.Port.Name == port.Name && known.Port.Values!.SequenceEqual(port.Values!)).Type;

    /// <summary>The interval is the count of cuts that the value has passed.</summary>
    private void WriteSearch(Scale scale, int from, int to)
    {
        for (int middle; to - from > MostCutsInSum; to = middle)
        {
            middle = (from + to) / 2;
            using (_writer.Open($"if ({Passes(scale.Cuts[middle])})"))
                WriteSearch(scale, middle + 1, to);
            _writer.Blank();
        }

        IEnumerable<string> passed = Enumerable.Range(from, to - from).Select(cut => $"({Passes(scale.Cuts[cut])} ? 1 : 0)");
        _writer.List("return ", from > 0 || from == to ? passed.Prepend(Syntax.Number(from)) : passed, " + ", ";");

        string Passes(Cut cut) => $"value {(cut.IsAbove ? ">" : ">=")} {Literal(cut.Value, scale.IsInteger)}";
    }
}
