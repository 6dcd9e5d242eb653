using Google.OrTools.LinearSolver;
using OrSolver = Google.OrTools.LinearSolver.Solver;

namespace Witp.Solver.Exact;

/// <summary>A program loaded into one of OR-Tools' engines. Not safe for several threads.</summary>
internal sealed class Engine : IDisposable
{
    private readonly OrSolver solver;
    private readonly Variable[] variables;
    private readonly Objective objective;
    private readonly MPSolverParameters parameters = new();

    private Engine(Mip mip, string name, bool isInteger)
    {
        solver = OrSolver.CreateSolver(name) ?? throw new InvalidOperationException($"OR-Tools has no engine {name}.");
        objective = solver.Objective();
        objective.SetMinimization();
        objective.SetOffset(mip.Constant);
        variables = [.. mip.Columns.Select(column => solver.MakeVar(column.Lower, column.Upper, isInteger && column.Kind != ColumnKind.Continuous, ""))];
        foreach (var (index, column) in mip.Columns.Index().Where(pair => pair.Item.Cost != 0))
        {
            objective.SetCoefficient(variables[index], column.Cost);
        }
        foreach (var row in mip.Rows)
        {
            mip.Stop.ThrowIfCancellationRequested();
            var constraint = solver.MakeConstraint(row.IsEquation ? row.Upper : double.NegativeInfinity, row.Upper);
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(variables[term.Column], term.Factor));
        }
    }

    public double Value => objective.Value();
    public double Bound => objective.BestBound();

    /// <summary>The linear relaxation. The dual simplex takes each solve up from the last one's basis; the primal is slower, and a second opinion.</summary>
    public static Engine Relaxation(Mip mip, bool isDual)
    {
        var engine = new Engine(mip, "GLOP", isInteger: false);
        engine.parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        engine.solver.SetSolverSpecificParametersAsString($"use_preprocessing:false use_dual_simplex:{(isDual ? "true" : "false")}");
        return engine;
    }

    public static Engine Integer(Mip mip, MipEngine kind, double gap, int threads)
    {
        var engine = new Engine(mip, kind switch { MipEngine.Scip => "SCIP", MipEngine.Highs => "HIGHS", _ => "SAT" }, isInteger: true);
        engine.parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        _ = kind == MipEngine.Scip && engine.solver.SetSolverSpecificParametersAsString(NativeSolve.LeaveCtrlC);
        _ = kind == MipEngine.CpSat && engine.solver.SetNumThreads(threads);
        return engine;
    }

    public void SetBounds(int column, double lower, double upper) => variables[column].SetBounds(lower, upper);

    public OrSolver.ResultStatus Solve(TimeSpan limit, CancellationToken stop) => NativeSolve.Run(solver, parameters, limit, stop);

    public double ValueOf(int column) => variables[column].SolutionValue();

    public double ReducedCost(int column) => variables[column].ReducedCost();

    public void Dispose()
    {
        solver.Dispose();
        parameters.Dispose();
    }
}
