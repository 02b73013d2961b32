using Latte.Planning.Tables;

namespace Latte.Emitting.Tables;

/// <summary>Writes <c>Compute</c> as walks through decision diagrams, each step one table lookup.</summary>
internal sealed class DiagramEmitter(CodeWriter writer, DataEmitter data, PackedSignature signature)
{
    /// <summary>In a method with many more lookups the JIT stops inlining them.</summary>
    private const int MostLookupsPerMethod = 48;

    /// <summary>So few cost no more than a call.</summary>
    private const int MostLookupsInlined = 3;

    private readonly List<(string Name, string Comment, ulong[] Entries)> _tables = [];

    public void Write(Diagram[] diagrams)
    {
        List<List<int>> parts = SplitIntoParts(diagrams);
        if (diagrams.Sum(Lookups) <= MostLookupsInlined)
            writer.Line(ClassShell.Inline);
        using (writer.Open(signature.Header))
        {
            if (parts.Count > 1)
            {
                WriteCalls(parts.Count);
            }
            else
            {
                string?[] found = WriteWalks(diagrams, parts[0]);
                signature.WriteResult(writer, word => found[word] ?? "0UL");
            }
        }

        for (int part = 0; parts.Count > 1 && part < parts.Count; part++)
            WritePart(part, diagrams, parts[part]);
        foreach ((string name, string comment, ulong[] entries) in _tables)
            data.Write(name, comment, entries, TablePlan.BytesPerEntry(entries));
    }

    private static int Lookups(Diagram diagram) => diagram.Levels.Length + diagram.Leaves.Length;

    private static string PartName(int part) => "ComputePart" + Syntax.Number(part + 1);

    private static List<List<int>> SplitIntoParts(Diagram[] diagrams)
    {
        List<List<int>> parts = [[]];
        for (int i = 0, lookups = 0; i < diagrams.Length; lookups += Lookups(diagrams[i++]))
        {
            if (lookups > 0 && lookups + Lookups(diagrams[i]) > MostLookupsPerMethod)
            {
                parts.Add([]);
                lookups = 0;
            }

            parts[^1].Add(i);
        }

        return parts;
    }

    private void WriteCalls(int parts)
    {
        writer.Line(signature.IsNarrow ? "ulong found = 0;" : $"Span<ulong> found = stackalloc ulong[{Syntax.Number(signature.OutputWords)}];");
        if (!signature.IsNarrow)
            writer.Line("found.Clear();");
        for (int part = 0; part < parts; part++)
            writer.Line(signature.IsNarrow ? $"found |= {PartName(part)}(inputs);" : $"{PartName(part)}(inputs, found);");
        signature.WriteResult(writer, word => signature.Word("found", word));
    }

    private void WritePart(int part, Diagram[] diagrams, List<int> members)
    {
        writer.Blank();
        writer.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        using (writer.Open(signature.Header.Replace("public", "private").Replace("Compute", PartName(part))))
        {
            string?[] found = WriteWalks(diagrams, members);
            for (int word = 0; word < found.Length; word++)
            {
                if (found[word] is string value)
                    writer.Line(signature.IsNarrow ? $"return {value};" : $"{signature.Word("outputs", word)} |= {value};");
            }
        }
    }

    /// <summary>Returns, for each output word, the local that holds what the diagrams give it, if they give anything.</summary>
    private string?[] WriteWalks(Diagram[] diagrams, List<int> members)
    {
        var found = new string?[signature.OutputWords];
        foreach (int member in members)
        {
            (Diagram diagram, string tag) = (diagrams[member], diagrams.Length == 1 ? "" : Syntax.Number(member + 1));
            string? node = null;
            for (int step = 0; step < diagram.Levels.Length; step++)
            {
                Level level = diagram.Levels[step];
                string next = Lookup($"Diagram{tag}Step{Syntax.Number(step + 1)}", "The next node.", level.Next, Index(node, level.Fields));
                writer.Line($"{(node is null ? "int " : "")}node{tag} = {(TablePlan.BytesPerEntry(level.Next) > 2 ? "(int)" : "")}{next};");
                node = "node" + tag;
            }

            foreach (LeafTable leaf in diagram.Leaves)
            {
                string name = PackedSignature.Local($"Diagram{tag}Outputs", leaf.Word, found.Length);
                string value = Lookup(name, "The packed outputs.", leaf.Entries, Index(node, diagram.LastFields));
                string local = PackedSignature.Local("found", leaf.Word, found.Length);
                writer.Line($"{(found[leaf.Word] is null ? $"ulong {local} =" : local + " |=")} {(leaf.Shift == 0 ? value : $"(ulong){value} << {Syntax.Number(leaf.Shift)}")};");
                found[leaf.Word] = local;
            }

            writer.Blank();
        }

        return found;
    }

    private string Index(string? node, BitField[] fields) =>
        node is null ? signature.Index(fields) : fields.Length == 0 ? node : $"({node} << {Syntax.Number(BitField.TotalWidth(fields))}) | {signature.Index(fields)}";

    private string Lookup(string name, string comment, ulong[] entries, string index)
    {
        _tables.Add((name, comment, entries));
        return data.Read(name, index, TablePlan.BytesPerEntry(entries));
    }
}
