using System.Text;
using Latte.Logic;
using Latte.Model;
using Latte.Reading.Pla;

namespace Latte.Emitting.Tables;

/// <summary>Writes a minimized table as a Berkeley PLA.</summary>
internal static class PlaWriter
{
    public static string Write(MinimalTable table)
    {
        CubeSpace space = table.Space;
        TableNames names = table.Names;
        var text = new StringBuilder(space.MultiValued.Length == 0
            ? Invariant($".i {space.InputCount}\n.o {space.OutputCount}\n")
            : Invariant($".mv {names.Variables.Length + 1} {space.BinaryCount} {string.Join(" ", space.MultiValued.Select(input => Syntax.Number(input.Size)))} {space.OutputCount}\n"));
        if (names.GivenInputs.Count > 0 && space.BinaryCount > 0)
            AppendList(".ilb", names.Variables.Take(space.BinaryCount).Select(Word));
        if (names.GivenOutputs.Count > 0)
            AppendList(".ob", names.Outputs.Select(Word));
        foreach (int input in names.GivenValues.Keys.OrderBy(input => input))
            AppendList(Invariant($".label var={space.BinaryCount + input}"), Distinct(names.Values(input).Select(Word)));
        foreach (Port port in names.CodedOutputs)
            AppendList($"# {Word(port.Name)} is an index into", port.Values!.Select(Word));
        if (table.Inverted.Length > 0)
            AppendList("#.phase", [string.Concat(Enumerable.Range(0, space.OutputCount).Select(output => table.Inverted.Contains(output) ? '0' : '1')), PlaHeader.ComplementedMark]);
        text.Append(Invariant($".p {table.Cover.Count}\n"));
        for (int i = 0; i < table.Cover.Count; i++)
            text.Append(Row(table.Cover, i)).Append('\n');
        return text.Append(".e\n").ToString();

        void AppendList(string directive, IEnumerable<string> words) => text.Append(directive).Append(' ').Append(string.Join(" ", words)).Append('\n');
    }

    /// <summary>A decision table's names may have spaces, which in a PLA would end them.</summary>
    private static string Word(string name) => string.Concat(name.Select((c, i) => char.IsWhiteSpace(c) || (i == 0 && c == '#') ? '_' : c));

    private static IEnumerable<string> Distinct(IEnumerable<string> words)
    {
        var taken = new HashSet<string>(StringComparer.Ordinal);
        foreach (string word in words)
        {
            string unique = word;
            while (!taken.Add(unique))
                unique += "_";
            yield return unique;
        }
    }

    public static string Row(Cover cover, int cube)
    {
        var outputs = new char[cover.Space.OutputCount];
        for (int output = 0; output < outputs.Length; output++)
            outputs[output] = cover.Space.HasOutput(cover[cube], output) ? '1' : '0';
        return cover.Space.InputText(cover[cube]) + " " + new string(outputs);
    }
}
