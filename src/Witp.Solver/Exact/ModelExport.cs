using Witp.Solver.Exact;
using static System.FormattableString;

namespace Witp.Solver;

public enum ModelFormat
{
    /// <summary>Free-form MPS.</summary>
    Mps,

    /// <summary>CPLEX LP.</summary>
    Lp,
}

/// <summary>The exact method's program as a file for other solvers. Its objective is a plan's cost; for the sequential approach, without labor.</summary>
public sealed class ModelExport
{
    private readonly Mip mip;

    // Formats disagree on how to state a constant cost, so it is a column fixed at 1.
    private readonly int one;

    /// <exception cref="MethodDeclinedException">The program would not fit in memory.</exception>
    public ModelExport(Scenario scenario, Formulation formulation = Formulation.Strengthened, Approach approach = Approach.Witp)
    {
        Formulator.CopiesThatFit(scenario, formulation);
        mip = Formulator.Build(scenario, formulation, approach, CancellationToken.None);
        one = mip.Add(new Label("one"), mip.Constant, upper: 1, lower: 1);
    }

    // OR-Tools' own exporters round every number to six digits, which changes the optimum.
    public void Write(TextWriter output, ModelFormat format)
    {
        foreach (var line in format == ModelFormat.Mps ? MpsLines() : LpLines())
        {
            output.Write(line);
            output.Write('\n');
        }
    }

    private IEnumerable<string> LpLines()
    {
        IEnumerable<string> Terms(IEnumerable<Term> terms) => terms.DefaultIfEmpty(new Term(one, 0))
            .Select(term => Invariant($"{(term.Factor < 0 ? '-' : '+')} {Math.Abs(term.Factor)} {mip.Columns[term.Column].Name}"))
            .Chunk(4).Select(line => "  " + string.Join(' ', line));
        IEnumerable<string> Lines(Row row) => [$" {row.Name}:", .. Terms(row.Terms), Invariant($"  {(row.IsEquation ? "=" : "<=")} {row.Upper + 0}")];
        return Terms(mip.Columns.Select((column, index) => new Term(index, column.Cost)).Where(term => term.Factor != 0))
            .Prepend(" cost:").Prepend("Minimize")
            .Append("Subject To").Concat(mip.Rows.SelectMany(Lines))
            .Append("Bounds").Concat(mip.Columns.Select(column => double.IsFinite(column.Upper)
                ? Invariant($" {column.Lower} <= {column.Name} <= {column.Upper}")
                : Invariant($" {column.Name} >= {column.Lower}")))
            .Append("Generals").Concat(mip.Columns.Where(column => column.Kind != ColumnKind.Continuous).Select(column => $" {column.Name}"))
            .Append("End");
    }

    private IEnumerable<string> MpsLines()
    {
        var entries = mip.Rows.SelectMany((row, index) => row.Terms.Select(term => (term.Column, Row: index, term.Factor))).ToLookup(entry => entry.Column);
        IEnumerable<string> Columns(bool whole) => mip.Columns.Index().Where(pair => (pair.Item.Kind != ColumnKind.Continuous) == whole).SelectMany(pair => entries[pair.Index]
            .Select(entry => Invariant($" {pair.Item.Name} {mip.Rows[entry.Row].Name} {entry.Factor}"))
            .Prepend(Invariant($" {pair.Item.Name} cost {pair.Item.Cost}")));
        static string[] Bounds(Column column) =>
            [Invariant($" LO bound {column.Name} {column.Lower}"), double.IsFinite(column.Upper) ? Invariant($" UP bound {column.Name} {column.Upper}") : $" PL bound {column.Name}"];
        return mip.Rows.Select(row => $" {(row.IsEquation ? 'E' : 'L')} {row.Name}")
            .Prepend(" N cost").Prepend("ROWS").Prepend("NAME witp")
            .Append("COLUMNS").Append(" begin 'MARKER' 'INTORG'").Concat(Columns(whole: true)).Append(" end 'MARKER' 'INTEND'").Concat(Columns(whole: false))
            .Append("RHS").Concat(mip.Rows.Where(row => row.Upper != 0).Select(row => Invariant($" limit {row.Name} {row.Upper}")))
            .Append("BOUNDS").Concat(mip.Columns.SelectMany(Bounds))
            .Append("ENDATA");
    }
}
