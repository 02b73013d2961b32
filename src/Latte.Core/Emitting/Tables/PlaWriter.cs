using System.Text;
using Latte.Logic;
using Latte.Model;

namespace Latte.Emitting.Tables;

/// <summary>Writes a minimized table as a Berkeley PLA.</summary>
internal static class PlaWriter
{
    public static string Write(MinimalTable table)
    {
        CubeSpace space = table.Space;
        var text = new StringBuilder(Invariant($".i {space.InputCount}\n.o {space.OutputCount}\n"));
        if (table.Source.GivenInputNames.Count > 0)
            text.Append(".ilb ").Append(string.Join(" ", table.Source.InputNames)).Append('\n');
        if (table.Source.GivenOutputNames.Count > 0)
            text.Append(".ob ").Append(string.Join(" ", table.Source.OutputNames)).Append('\n');
        text.Append(Invariant($".p {table.Cover.Count}\n"));
        for (int i = 0; i < table.Cover.Count; i++)
            text.Append(Row(table.Cover, i)).Append('\n');
        return text.Append(".e\n").ToString();
    }

    public static string Row(Cover cover, int cube)
    {
        var outputs = new char[cover.Space.OutputCount];
        for (int output = 0; output < outputs.Length; output++)
            outputs[output] = cover.Space.HasOutput(cover[cube], output) ? '1' : '0';
        return cover.Space.InputText(cover[cube]) + " " + new string(outputs);
    }
}
