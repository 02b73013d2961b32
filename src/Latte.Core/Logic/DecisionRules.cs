using Latte.Model;

namespace Latte.Logic;

/// <summary>Applies a decision table's rules for overlapping rows and unlisted inputs, which leaves plain sets of cubes.</summary>
internal sealed class DecisionRules
{
    private readonly DecisionTable _source;
    private readonly CubeSpace _space;
    private readonly WorkMeter _work;
    private readonly TruthTable _table;

    /// <summary>The cubes of the rows so far, without outputs, and the row of each.</summary>
    private readonly Coverage _listed;
    private readonly List<DecisionRow> _owners = [];

    /// <summary>
    /// The outputs that are not free where their column is. An enum's top bit stays 0 there unless every code is a
    /// member, so that no result is outside the enum.
    /// </summary>
    private readonly HashSet<int> _pinned;
    private readonly bool[] _united;

    private DecisionRules(DecisionTable source, WorkMeter work)
    {
        (_source, _space, _work) = (source, source.Space, work);
        _pinned = [.. source.Names.CodedOutputs.Where(port => port.Values!.Length < 1 << port.Width).Select(port => port.Columns[0].Column)];
        _united = [.. Outputs.Select(source.IsUnited)];
        bool leavesRestFree = source.Unlisted == UnlistedInputs.Any && _pinned.Count == 0 && source.Overlap != RowOverlap.Union;
        _table = new TruthTable(_space, leavesRestFree ? Unlisted.DontCare : Unlisted.Off) { Names = source.Names, Decisions = source, RowCount = source.Rows.Length };
        _listed = new Coverage(new CubeIndex(new Cover(_space.WithOutputs(1)), work), null, null, work);
    }

    private IEnumerable<int> Outputs => Enumerable.Range(0, _space.OutputCount);

    private Cover Listed => _listed.Index.Cubes;

    public static TruthTable Apply(DecisionTable source, List<Problem> warnings, WorkMeter work)
    {
        var rules = new DecisionRules(source, work);
        foreach (DecisionRow row in source.Rows)
            rules.Add(row, warnings);
        return rules.Finish();
    }

    private void Add(DecisionRow row, List<Problem> warnings)
    {
        _table.LiteralCount += row.Inputs.LiteralCount;
        Cover area = new(row.Inputs.Space);
        for (int i = 0; i < row.Inputs.Count; i++)
            area = area.Concat(Subtract(row.Inputs[i].ToArray(), row.Yielded ?? new Cover(area.Space, 0), row.Position));

        if (_source.Overlap == RowOverlap.First && Enumerable.Range(0, area.Count).All(i => _listed.Covers(area[i])))
        {
            warnings.Add(new Problem(ProblemKind.UnreachableRow, row.Position, "This row can never match, because the rows above it take all its inputs. Move it up, or delete it."));
            return;
        }

        var earlier = new List<int>();
        for (int i = 0; i < area.Count; i++)
        {
            _listed.Index.FindMeeting(area[i], earlier);
            _work.Spend((long)earlier.Count * _space.OutputCount);
            if (_source.Overlap == RowOverlap.First)
                AddUnshadowed(area[i].ToArray(), row, earlier);
            else
                AddAgreeing(area[i].ToArray(), row, earlier);
        }

        for (int i = 0; i < area.Count; i++)
        {
            _listed.Index.Add(area[i]);
            _owners.Add(row);
        }
    }

    private void AddAgreeing(ulong[] cube, DecisionRow row, List<int> earlier)
    {
        foreach (int other in earlier)
        {
            foreach (int output in Outputs.Where(output => !_united[output] && row.Outputs[output] is bool value && _owners[other].Outputs[output] == !value))
                throw Conflict(cube, row, other, output);
        }

        Enter(_table.On, cube, output => row.Outputs[output] == true, row);
        Enter(_table.Off, cube, output => row.Outputs[output] == false && !_united[output], row);
        Enter(_table.DontCare, cube, output => Settled(row, output) is null, row);
    }

    /// <summary>An earlier row needs cutting out only from the outputs on which it differs.</summary>
    private void AddUnshadowed(ulong[] cube, DecisionRow row, List<int> earlier)
    {
        var obstacles = new Cover(_space);
        foreach (int other in earlier)
            obstacles.Add(Widen(Listed[other], output => Settled(_owners[other], output) != Settled(row, output)));
        Enter(_table.On, cube, output => row.Outputs[output] == true, row, obstacles);
        if (_table.Unlisted == Unlisted.DontCare)
            Enter(_table.Off, cube, output => row.Outputs[output] == false, row, obstacles);
        else
            Enter(_table.DontCare, cube, output => Settled(row, output) is null, row, obstacles);
    }

    private bool? Settled(DecisionRow row, int output) => row.Outputs[output] ?? (_pinned.Contains(output) ? false : null);

    private void Enter(RowSet set, ulong[] inputs, Func<int, bool> hasOutput, DecisionRow row, Cover? obstacles = null)
    {
        ulong[] cube = Widen(inputs, hasOutput);
        if (_space.HasAnyOutput(cube))
            set.Add(Subtract(cube, obstacles ?? new Cover(_space, 0), row.Position), row.Position);
        if (set.Cubes.Count > ComplementBudget.Needed.MostCubes + (8L * Listed.Count) + 4096)
            throw TooManyCubes(row.Position);
    }

    private ulong[] Widen(ReadOnlySpan<ulong> inputs, Func<int, bool> hasOutput)
    {
        var cube = new ulong[_space.Words];
        inputs[.._space.InputWords].CopyTo(cube);
        foreach (int output in Outputs.Where(output => !hasOutput(output)))
            Bits.Set(cube, _space.OutputPart(output));
        return cube;
    }

    private Cover Subtract(ulong[] cube, Cover obstacles, SourcePosition position) => CubeSubtraction.Subtract(cube, obstacles, _work) ?? throw TooManyCubes(position);

    private static ProblemException TooManyCubes(SourcePosition position) =>
        new(ProblemKind.LimitExceeded, position, $"What the other rows leave of the inputs here takes too many cubes to write. Split the table, or let its rows overlap less.");

    private TruthTable Finish()
    {
        ulong[] everything = new ulong[Listed.Space.Words], gap = [.. everything];
        if (_source.Unlisted == UnlistedInputs.Error && _listed.FindGap(everything, gap))
        {
            throw new ProblemException(
                ProblemKind.MissingCombination,
                _source.Header,
                $"No row matches {_source.Names.Describe(Listed.Space.PointIn(gap))}. Add a row for it, or set Unlisted to 'false' or 'any'.");
        }

        // A value wins over '-' in another row, where in a PLA the don't-care would.
        Cover free = _table.Unlisted == Unlisted.DontCare ? new Cover(_space) : CubeSubtraction.ClearOf(_table.DontCare.Cubes.Copy(), _table.On.Cubes, _work);
        if (_source.Unlisted == UnlistedInputs.Any && _table.Unlisted == Unlisted.Off)
        {
            Cover rest = Subtract(everything, Listed, _source.Header);
            for (int i = 0; i < rest.Count; i++)
                free.Add(Widen(rest[i], output => !_pinned.Contains(output)));
            free = free.WithOutputs(Outputs);
        }

        _table.DontCare.Cubes.Truncate(0);
        _table.DontCare.Positions.Clear();
        _table.DontCare.Add(free, _source.Header);
        return _table;
    }

    private ProblemException Conflict(ulong[] cube, DecisionRow row, int other, int output)
    {
        Bits.Or(cube, Listed[other]);
        Port port = Array.Find(_source.Names.OutputPorts(), port => port.Columns.Any(bit => bit.Column == output))!;
        string choices = port.Values is null && _source.Overlap != RowOverlap.Union ? "'first' or 'union'" : "'first'";
        return new ProblemException(
            ProblemKind.ConflictingRows,
            row.Position,
            $"The rows on lines {_owners[other].Position.Line} and {row.Position.Line} both match {_source.Names.Describe(Listed.Space.PointIn(cube))}, but give {Wording.Quote(port.Name)} as {Value(_owners[other])} and {Value(row)}. Narrow one of them, or set Overlap to {choices}.");

        string Value(DecisionRow each) => port.Values is string[] values
            ? Wording.Quote(values[port.Read(Array.ConvertAll(each.Outputs, bit => bit == true))])
            : string.Concat(port.Columns.Select(bit => each.Outputs[bit.Column] switch { true => '1', false => '0', null => '-' }));
    }
}
