using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Plant.Control;

// Runs a controller on the points of a CSV file, one by one and as a batch, and a table on all its inputs.
double[][] points = File.ReadLines(args[0]).Skip(1)
    .Select(line => line.Split(',').Take(2).Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray())
    .SkipLast(1)
    .ToArray();
double[] forces = new double[points.Length];
double[] solved = new double[points.Length];
double[] columns = points.Select(point => point[0]).Concat(points.Select(point => point[1])).ToArray();
Controller.EvaluateBatch(columns, forces);
Solved.EvaluateBatch(columns, solved);

Console.WriteLine($"vectors {Vector.IsHardwareAccelerated}, jit {RuntimeFeature.IsDynamicCodeCompiled}, public {typeof(Controller).IsPublic}");
for (int i = 0; i < points.Length; i++)
    Console.WriteLine(Controller.TryEvaluate(points[i][0], points[i][1], out double force) ? FormattableString.Invariant($"{force} {forces[i]} {solved[i]} {Solved.Evaluate(points[i][0], points[i][1])}") : "outside");

const int Words = 15;
ulong[] inputs = new ulong[Consumer.Logic.InputCount * Words];
ulong[] outputs = new ulong[Consumer.Logic.OutputCount * Words];
for (int point = 0; point < 64 * Words; point++)
{
    for (int column = 0; column < Consumer.Logic.InputCount; column++)
        inputs[(column * Words) + (point / 64)] |= (((ulong)point >> (Consumer.Logic.InputCount - 1 - column)) & 1) << point;
}

Consumer.Logic.EvaluateSliced(inputs, outputs);
for (int point = 0; point < 64 * Words; point++)
{
    ulong sliced = Enumerable.Range(0, Consumer.Logic.OutputCount).Aggregate(0UL, (row, column) => (row << 1) | ((outputs[(column * Words) + (point / 64)] >> point) & 1));
    Console.WriteLine($"{Consumer.Logic.EvaluatePacked((ulong)point)} {sliced}");
}
