using Latte.Lattice;
using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the class for a controller: its public members here, its kernel with the other emitters' help.</summary>
internal sealed class ControllerEmitter
{
    private const string Kernel = ClassShell.Kernel;

    private readonly LatticeController _controller;
    private readonly CodeWriter _writer;
    private readonly NameScope _scope = new([Kernel, "Evaluate", "Contains", .. MathHelpers.Names]);
    private readonly NameScope _kernelScope;
    private readonly string[] _inputs;
    private readonly string[] _outputs;
    private readonly string[] _methods;

    private ControllerEmitter(LatticeController controller, CodeWriter writer)
    {
        _controller = controller;
        _writer = writer;
        string[] names = _scope.ClaimAll([.. controller.Inputs, .. controller.Outputs]);
        _inputs = [.. names.Take(controller.Inputs.Length)];
        _outputs = [.. names.Skip(controller.Inputs.Length)];
        _kernelScope = _scope.Nested();
        _methods = [.. controller.Outputs.Select(output => _kernelScope.Claim("Compute" + Syntax.ToPascalCase(output)))];
    }

    private bool HasOneOutput => _outputs.Length == 1;

    private string Arguments => string.Join(", ", _inputs);

    private IEnumerable<string> Parameters => _inputs.Select(input => "double " + input);

    public static string Emit(LatticeController controller, Routine[] routines, ClassOptions options) => ClassShell.Write(
        options,
        "double",
        [],
        writer => ControllerDocs.WriteClassDocs(writer, controller, options.SourceName),
        writer => new ControllerEmitter(controller, writer).WriteMembers(routines));

    private void WriteMembers(Routine[] routines)
    {
        var domain = new DomainEmitter(_writer, _controller.Domain, _inputs, _kernelScope);
        ClassShell.WriteCounts(_writer, _inputs.Length, _outputs.Length, "values");
        WriteEvaluate();
        WriteTryEvaluate();
        if (!HasOneOutput)
            WriteTryEvaluateToStruct();
        WriteTryEvaluateSpans();
        WriteSummary("Tells whether a point lies in the domain. False for NaN and infinities.");
        _writer.List("public static bool Contains(", Parameters, ", ", ") =>");
        domain.WriteTest();
        WriteEvaluateBatch();
        if (!HasOneOutput)
            WriteResultStruct();

        _writer.Blank();
        using (_writer.Open($"private static class {Kernel}"))
        {
            for (int output = 0; output < routines.Length; output++)
                new RoutineEmitter(_writer, _inputs, _kernelScope).Write(_methods[output], routines[output], _controller.Forms[output]);
            domain.WriteParts();
            ClassShell.WriteSpanChecks(_writer, "double", _inputs.Length, _outputs.Length);
            MathHelpers.Write(_writer);
        }
    }

    private void WriteSummary(string summary)
    {
        _writer.Blank();
        _writer.Doc("summary", summary);
        for (int i = 0; i < _inputs.Length; i++)
            _writer.Param(_inputs[i], ControllerDocs.Describe("input", _controller.Inputs[i], _controller.Domain.Extents[i]));
    }

    private string DescribeOutput(int output) => ControllerDocs.Describe("output", _controller.Outputs[output], _controller.Forms[output].Range);

    private string Call(int output, string arguments) => $"{Kernel}.{_methods[output]}({arguments})";

    private void WriteEvaluate()
    {
        WriteSummary("Computes the controller without checking the domain. Outside it the result has no meaning, but for finite inputs it stays within range.");
        _writer.Doc("returns", HasOneOutput ? DescribeOutput(0) : "The outputs, by name.");
        _writer.List($"public static {(HasOneOutput ? "double" : ClassShell.ResultType)} Evaluate(", Parameters, ", ", ") =>");
        if (HasOneOutput)
            _writer.Indented(Call(0, Arguments) + ";");
        else
            _writer.List($"    new {ClassShell.ResultType}(", _methods.Select((_, output) => Call(output, Arguments)), ", ", ");");
    }

    private void WriteTryEvaluate()
    {
        WriteSummary("Computes the controller if the point lies in its domain.");
        for (int output = 0; output < _outputs.Length; output++)
            _writer.Param(_outputs[output], DescribeOutput(output) + " It is 0 when the method returns false.");
        WriteGuarded([.. _outputs.Select(output => "out double " + output)], _outputs, output => Call(output, Arguments), "0");
    }

    private void WriteTryEvaluateToStruct()
    {
        string result = _scope.Nested().Claim("outputs");
        WriteSummary("Computes the controller if the point lies in its domain.");
        _writer.Param(result, "The outputs, by name. They are 0 when the method returns false.");
        WriteGuarded([$"out {ClassShell.ResultType} {result}"], [result], _ => $"Evaluate({Arguments})", "default");
    }

    private void WriteGuarded(string[] outParameters, string[] results, Func<int, string> compute, string none)
    {
        _writer.Doc("returns", "False outside the domain, and for NaN and infinities.");
        _writer.List("public static bool TryEvaluate(", [.. Parameters, .. outParameters], ", ", ")");
        using (_writer.Open())
            WriteGuardedBody(Arguments, results.Select(result => $"{result} = {none};"), results.Select((result, i) => $"{result} = {compute(i)};"));
    }

    private void WriteGuardedBody(string arguments, IEnumerable<string> outside, IEnumerable<string> inside)
    {
        using (_writer.Open($"if (!Contains({arguments}))"))
        {
            foreach (string statement in outside)
                _writer.Line(statement);
            _writer.Line("return false;");
        }

        _writer.Blank();
        foreach (string statement in inside)
            _writer.Line(statement);
        _writer.Line("return true;");
    }

    private void WriteTryEvaluateSpans()
    {
        _writer.Blank();
        _writer.Doc("summary", "Computes the controller for one point, if that lies in its domain.");
        _writer.Param("inputs", $"The inputs, in order: {ControllerDocs.List(_controller.Inputs)}.");
        _writer.Param("outputs", $"Receives, in order: {ControllerDocs.List(_controller.Outputs)}. Zeros when the method returns false.");
        _writer.Doc("returns", "False outside the domain, and for NaN and infinities.");
        ClassShell.WriteThrows(_writer, forColumns: false);
        using (_writer.Open("public static bool TryEvaluate(ReadOnlySpan<double> inputs, Span<double> outputs)"))
        {
            _writer.Line($"{Kernel}.CheckPoint(inputs.Length, outputs.Length);");
            string arguments = WriteLoads(input => $"inputs[{Syntax.Number(input)}]");
            WriteGuardedBody(arguments, ["outputs.Clear();"], _methods.Select((_, output) => $"outputs[{Syntax.Number(output)}] = {Call(output, arguments)};"));
        }
    }

    private void WriteEvaluateBatch()
    {
        _writer.Blank();
        _writer.Doc("summary", "Computes the controller for many points, with the widest vectors that the processor has, and without checking the domain.");
        _writer.Param("inputs", $"Every point's first input, then every point's second, and so on: {ControllerDocs.List(_controller.Inputs)}.");
        _writer.Param("outputs", $"Receives the outputs in the same layout: {ControllerDocs.List(_controller.Outputs)}.");
        ClassShell.WriteThrows(_writer, forColumns: true);
        using (_writer.Open("public static void EvaluateBatch(ReadOnlySpan<double> inputs, Span<double> outputs)"))
        {
            _writer.Line($"int count = {Kernel}.ColumnLength(inputs, outputs);");
            Lane.WriteLoops(_writer, "double", "count", lane =>
            {
                string arguments = WriteLoads(input => lane.Load("inputs", Syntax.ColumnIndex(input, "count"), Kernel + "."));
                for (int output = 0; output < _outputs.Length; output++)
                    _writer.Line(lane.Store("outputs", Syntax.ColumnIndex(output, "count"), Call(output, arguments), Kernel + "."));
            });
        }
    }

    /// <summary>Reads the inputs into locals, and returns those as a list of arguments.</summary>
    private string WriteLoads(Func<int, string> load)
    {
        string[] locals = new NameScope([Kernel, "Contains", "inputs", "outputs", "count", "at", "width", .. Lane.TypeNames]).ClaimAll(_controller.Inputs);
        for (int input = 0; input < locals.Length; input++)
            _writer.Line($"var {locals[input]} = {load(input)};");
        return string.Join(", ", locals);
    }

    private void WriteResultStruct()
    {
        string[] members = ResultStruct.NewScope().ClaimAll(_controller.Outputs);
        using (ResultStruct.Open(_writer))
        {
            _writer.List($"internal {ClassShell.ResultType}(", members.Select(member => "double " + member), ", ", ")");
            using (_writer.Open())
            {
                foreach (string member in members)
                    _writer.Line($"this.{member} = {member};");
            }

            for (int output = 0; output < members.Length; output++)
            {
                _writer.Blank();
                _writer.Doc("summary", DescribeOutput(output));
                _writer.Line($"public double {members[output]} {{ get; }}");
            }

            ResultStruct.WriteDeconstruct(_writer, members, _ => "double");
        }
    }
}
