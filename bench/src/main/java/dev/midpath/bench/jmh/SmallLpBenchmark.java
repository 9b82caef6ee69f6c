package dev.midpath.bench.jmh;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import dev.midpath.bench.model.SmallLp;
import java.util.Arrays;
import java.util.Random;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Building and solving an LP of 20 rows and 50 columns, term by term through each library's usual
 * modelling API and under its default options. Each call returns the optimum.
 */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public class SmallLpBenchmark extends Defaults {
  private static final int ROWS = 20;
  private static final int COLUMNS = 50;

  /** The calls take turns among this many LPs, so that no lucky pivot path decides. */
  static final int MODELS = 32;

  @Param({"0.2", "1"})
  public double density;

  /** Loads OR-Tools' native code, for the one benchmark that needs it. */
  @State(Scope.Benchmark)
  public static class OrTools {
    @Setup
    public void load() {
      Loader.loadNativeLibraries();
    }
  }

  private final SmallLp[] models = new SmallLp[MODELS];
  private int turn;

  @Setup
  public void setUp() {
    System.setProperty("shut.up.ojAlgo", "true");
    Random random = new Random(1);
    Arrays.setAll(models, unused -> new SmallLp(ROWS, COLUMNS, density, random));
  }

  @Benchmark
  public double midpath() {
    SmallLp lp = next();
    Model model = new Model().maximise();
    Variable[] x = new Variable[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      x[j] = model.addContinuous(lp.columnName[j], 0, lp.upper[j]).cost(lp.profit[j]);
    }
    for (int i = 0; i < ROWS; i++) {
      Row row = model.addRow(lp.rowName[i]).between(lp.rowLower[i], lp.rowUpper[i]);
      for (int j = 0; j < COLUMNS; j++) {
        if (lp.coefficient[i][j] != 0) {
          row.term(lp.coefficient[i][j], x[j]);
        }
      }
    }
    return new Solver().solve(model).objective();
  }

  @Benchmark
  public double ojAlgo() {
    SmallLp lp = next();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int j = 0; j < COLUMNS; j++) {
      model.addVariable(lp.columnName[j]).lower(0).upper(lp.upper[j]).weight(lp.profit[j]);
    }
    for (int i = 0; i < ROWS; i++) {
      Expression row = model.addExpression(lp.rowName[i]);
      if (Double.isFinite(lp.rowLower[i])) {
        row.lower(lp.rowLower[i]);
      }
      if (Double.isFinite(lp.rowUpper[i])) {
        row.upper(lp.rowUpper[i]);
      }
      for (int j = 0; j < COLUMNS; j++) {
        if (lp.coefficient[i][j] != 0) {
          row.set(j, lp.coefficient[i][j]);
        }
      }
    }
    return model.maximise().getValue();
  }

  @Benchmark
  public double glop(OrTools loaded) {
    SmallLp lp = next();
    MPSolver solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    MPObjective objective = solver.objective();
    objective.setMaximization();
    MPVariable[] x = new MPVariable[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      x[j] = solver.makeNumVar(0, lp.upper[j], lp.columnName[j]);
      objective.setCoefficient(x[j], lp.profit[j]);
    }
    for (int i = 0; i < ROWS; i++) {
      MPConstraint row = solver.makeConstraint(lp.rowLower[i], lp.rowUpper[i], lp.rowName[i]);
      for (int j = 0; j < COLUMNS; j++) {
        if (lp.coefficient[i][j] != 0) {
          row.setCoefficient(x[j], lp.coefficient[i][j]);
        }
      }
    }
    solver.solve();
    double optimum = objective.value();
    solver.delete();
    return optimum;
  }

  private SmallLp next() {
    turn = (turn + 1) % MODELS;
    return models[turn];
  }
}
