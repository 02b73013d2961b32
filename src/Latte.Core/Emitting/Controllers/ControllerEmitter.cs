using Latte.Controllers;
using Latte.Planning.Controllers;

namespace Latte.Emitting.Controllers;

/// <summary>Writes the class for a controller: its public members here, its kernel with the other emitters' help.</summary>
internal sealed class ControllerEmitter
{
    private const string Kernel = ClassShell.Kernel;

    private readonly Controller _controller;
    private readonly CodeWriter _writer;
    private readonly string _type;
    private readonly NameScope _scope = new([Kernel, "Evaluate", "Contains", .. MathHelpers.Names]);
    private readonly string[] _inputs;
    private readonly string[] _outputs;
    private readonly KernelEmitter _kernel;

    private ControllerEmitter(Controller controller, ControllerPlan plan, NumberType type, CodeWriter writer)
    {
        (_controller, _writer, _type) = (controller, writer, type.Name);
        string[] names = _scope.ClaimAll([.. controller.Inputs, .. controller.Outputs]);
        _inputs = [.. names.Take(controller.Extents.Length)];
        _outputs = [.. names.Skip(controller.Extents.Length)];
        _kernel = KernelEmitter.For(plan, new KernelContext(controller, writer, type, _inputs, _scope.Nested()));
    }

    private bool HasOneOutput => _outputs.Length == 1;

    private string Arguments => string.Join(", ", _inputs);

    private IEnumerable<string> Parameters => _inputs.Select(input => $"{_type} {input}");

    public static string Emit(Controller controller, ControllerPlan plan, Precision precision, ClassOptions options) => ClassShell.Write(
        options,
        plan is FlatPlan ? NumberType.For(precision).Name : "double",
        plan is FlatPlan ? [] : ["System.Buffers.Binary"],
        writer => new ControllerDocs(controller, plan, precision).Write(writer, options.SourceName),
        writer => new ControllerEmitter(controller, plan, NumberType.For(precision), writer).WriteMembers());

    private void WriteMembers()
    {
        ClassShell.WriteCounts(_writer, _inputs.Length, _outputs.Length, "values");
        WriteEvaluate();
        WriteTryEvaluate();
        if (!HasOneOutput)
            WriteTryEvaluateToStruct();
        WriteTryEvaluateSpans();
        WriteSummary("Tells whether a point lies in the domain. False for NaN and infinities.");
        _writer.List("public static bool Contains(", Parameters, ", ", ") =>");
        _kernel.WriteContains();
        WriteEvaluateBatch();
        if (!HasOneOutput)
            WriteResultStruct();

        _writer.Blank();
        using (_writer.Open($"private static class {Kernel}"))
        {
            _kernel.WriteMembers();
            ClassShell.WriteSpanChecks(_writer, _type, _inputs.Length, _outputs.Length);
        }
    }

    private void WriteSummary(string summary)
    {
        _writer.Blank();
        _writer.Doc("summary", summary);
        for (int i = 0; i < _inputs.Length; i++)
            _writer.Param(_inputs[i], ControllerDocs.Describe("input", _controller.Source.Inputs[i].Name, _controller.Extents[i]));
    }

    private string DescribeOutput(int output) => ControllerDocs.Describe("output", _controller.Outputs[output], _controller.Form.Outputs[output].Range);

    private void WriteEvaluate()
    {
        WriteSummary("Computes the controller without checking the domain. Outside it the result has no meaning, but for finite inputs it stays within range.");
        _writer.Doc("returns", HasOneOutput ? DescribeOutput(0) : "The outputs, by name.");
        _writer.List($"public static {(HasOneOutput ? _type : ClassShell.ResultType)} Evaluate(", Parameters, ", ", ")");
        using (_writer.Open())
        {
            string[] values = _kernel.WriteOutputs(Arguments, _scope.Nested(), isTested: false);
            _writer.List(HasOneOutput ? "return " : $"return new {ClassShell.ResultType}(", values, ", ", HasOneOutput ? ";" : ");");
        }
    }

    private void WriteTryEvaluate()
    {
        WriteSummary("Computes the controller if the point lies in its domain.");
        for (int output = 0; output < _outputs.Length; output++)
            _writer.Param(_outputs[output], DescribeOutput(output) + " It is 0 when the method returns false.");
        using (OpenTryEvaluate(_outputs.Select(output => $"out {_type} {output}")))
            WriteGuarded(Arguments, _scope.Nested(), _outputs.Select(output => output + " = 0;"), values => AssignEach(values, output => _outputs[output]));
    }

    private void WriteTryEvaluateToStruct()
    {
        NameScope scope = _scope.Nested();
        string result = scope.Claim("outputs");
        WriteSummary("Computes the controller if the point lies in its domain.");
        _writer.Param(result, "The outputs, by name. They are 0 when the method returns false.");
        using (OpenTryEvaluate([$"out {ClassShell.ResultType} {result}"]))
            WriteGuarded(Arguments, scope, [result + " = default;"], values => _writer.List($"{result} = new {ClassShell.ResultType}(", values, ", ", ");"));
    }

    private CodeWriter.Block OpenTryEvaluate(IEnumerable<string> outParameters)
    {
        _writer.Doc("returns", "False outside the domain, and for NaN and infinities.");
        _writer.List("public static bool TryEvaluate(", [.. Parameters, .. outParameters], ", ", ")");
        return _writer.Open();
    }

    private void WriteGuarded(string arguments, NameScope scope, IEnumerable<string> outside, Action<string[]> writeInside)
    {
        using (_writer.Open($"if ({_kernel.WriteOutsideTest(arguments, scope)})"))
        {
            foreach (string statement in outside)
                _writer.Line(statement);
            _writer.Line("return false;");
        }

        _writer.Blank();
        writeInside(_kernel.WriteOutputs(arguments, scope, isTested: true));
        _writer.Line("return true;");
    }

    private void AssignEach(string[] values, Func<int, string> target)
    {
        for (int output = 0; output < values.Length; output++)
            _writer.Line($"{target(output)} = {values[output]};");
    }

    private void WriteTryEvaluateSpans()
    {
        _writer.Blank();
        _writer.Doc("summary", "Computes the controller for one point, if that lies in its domain.");
        _writer.Param("inputs", $"The inputs, in order: {ControllerDocs.List(_controller.Inputs)}.");
        _writer.Param("outputs", $"Receives, in order: {ControllerDocs.List(_controller.Outputs)}. Zeros when the method returns false.");
        _writer.Doc("returns", "False outside the domain, and for NaN and infinities.");
        ClassShell.WriteThrows(_writer, forColumns: false);
        using (_writer.Open($"public static bool TryEvaluate(ReadOnlySpan<{_type}> inputs, Span<{_type}> outputs)"))
        {
            _writer.Line($"{Kernel}.CheckPoint(inputs.Length, outputs.Length);");
            var scope = new NameScope(KernelEmitter.ReservedNames);
            string arguments = _kernel.WriteLoads(scope, input => $"inputs[{Syntax.Number(input)}]");
            WriteGuarded(arguments, scope, ["outputs.Clear();"], values => AssignEach(values, output => $"outputs[{Syntax.Number(output)}]"));
        }
    }

    private void WriteEvaluateBatch()
    {
        _writer.Blank();
        _writer.Doc("summary", $"Computes the controller for many points, {_kernel.BatchMethod}, and without checking the domain.");
        _writer.Param("inputs", $"Every point's first input, then every point's second, and so on: {ControllerDocs.List(_controller.Inputs)}.");
        _writer.Param("outputs", $"Receives the outputs in the same layout: {ControllerDocs.List(_controller.Outputs)}.");
        ClassShell.WriteThrows(_writer, forColumns: true);
        using (_writer.Open($"public static void EvaluateBatch(ReadOnlySpan<{_type}> inputs, Span<{_type}> outputs)"))
        {
            _writer.Line($"int count = {Kernel}.ColumnLength(inputs, outputs);");
            _kernel.WriteBatch();
        }
    }

    private void WriteResultStruct()
    {
        string[] members = ResultStruct.NewScope().ClaimAll(_controller.Outputs);
        using (ResultStruct.Open(_writer))
        {
            _writer.List($"internal {ClassShell.ResultType}(", members.Select(member => $"{_type} {member}"), ", ", ")");
            using (_writer.Open())
            {
                foreach (string member in members)
                    _writer.Line($"this.{member} = {member};");
            }

            for (int output = 0; output < members.Length; output++)
            {
                _writer.Blank();
                _writer.Doc("summary", DescribeOutput(output));
                _writer.Line($"public {_type} {members[output]} {{ get; }}");
            }

            ResultStruct.WriteDeconstruct(_writer, members, _ => _type);
        }
    }
}
