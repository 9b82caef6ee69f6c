package dev.midpath.bench.hunt;

import static dev.midpath.bench.hunt.Specimen.INF;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.bench.hunt.Specimen.Column;
import dev.midpath.bench.hunt.Specimen.Constraint;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Solves a specimen by one method, and holds the answer against the exact one. */
final class Judge {
  enum Verdict {
    AGREES,
    /** A point that is feasible within the stated tolerance beats the exact answer. */
    WITHIN_TOLERANCE,
    /** The search met the hunt's limit on nodes. */
    UNSOLVED,
    /** The solver gave up for its rounding errors, and made no claim. */
    FAILED,
    WRONG
  }

  record Ruling(Verdict verdict, String reason) {}

  /** The method that sets no option but the limits, and so keeps the default gap too. */
  static final String DEFAULTS = "gap=" + Options.defaults().get("gap");

  static final double TOLERANCE = 1e-6;

  /** The share of a term that is put down to its rounding, unless it is a product of integers. */
  static final double ROUNDING = 1e-15;

  /**
   * As many as the oracle gets. A search that runs away on free integers would take all the time.
   */
  private static final long MOST_NODES = 2000;

  private static final List<String> LINEAR =
      withAndWithoutPresolve(
          "lp=auto",
          "lp=concurrent",
          "lp=simplex",
          "lp=simplex simplex-method=primal",
          "lp=ipm",
          "lp=ipm crossover=off");
  private static final List<String> MIXED =
      withAndWithoutPresolve(
          "search=auto",
          "node-lp=ipm",
          "search=borchers-mitchell",
          "search=dkw",
          "search=zabinyako",
          "search=ray");
  private static final List<String> QUADRATIC =
      withAndWithoutPresolve("crossover=on", "crossover=off");
  private static final List<String> MIXED_QUADRATIC =
      Stream.concat(
              MIXED.stream(),
              withAndWithoutPresolve("node-lp=simplex", "node-lp=ipm early-branching=off").stream())
          .toList();

  private Judge() {}

  /** Each is a list of options, as in "lp=ipm presolve=off". */
  static List<String> methodsFor(Specimen specimen) {
    if (specimen.isQuadratic()) {
      return specimen.isContinuous() ? QUADRATIC : MIXED_QUADRATIC;
    }
    return specimen.isContinuous() ? LINEAR : MIXED;
  }

  static Ruling rule(Specimen specimen, Model model, Answer answer, String method) {
    Options options =
        Options.defaults()
            .threads(1)
            .gap(0)
            .nodeLimit(MOST_NODES)
            .timeLimit(Duration.ofSeconds(20));
    for (String option : method.split(" ", -1)) {
      int equals = option.indexOf('=');
      options = options.set(option.substring(0, equals), option.substring(equals + 1));
    }
    double gap = specimen.isContinuous() ? 0 : Double.parseDouble(options.get("gap"));
    try {
      Result result = new Solver(options).solve(model);
      String claim = result + ", bound " + result.bound();
      Verdict verdict =
          answer.isConvex() ? verdict(specimen, result, answer.optimum(), gap) : Verdict.WRONG;
      String flaw =
          verdict != Verdict.WRONG && specimen.isQuadratic() && result.hasSolution()
              ? new QuadraticAudit(specimen, result).flaw()
              : "";
      return flaw.isEmpty()
          ? new Ruling(verdict, claim)
          : new Ruling(Verdict.WRONG, claim + ", but " + flaw);
    } catch (RuntimeException | AssertionError crash) {
      if (!answer.isConvex() && crash instanceof IllegalArgumentException) {
        return new Ruling(Verdict.AGREES, crash.toString());
      }
      return new Ruling(
          Verdict.WRONG, crash + " at " + Stream.of(crash.getStackTrace()).limit(3).toList());
    }
  }

  private static Verdict verdict(Specimen specimen, Result result, double optimum, double gap) {
    double slack = Double.isFinite(optimum) ? 10 * TOLERANCE * Math.max(1, Math.abs(optimum)) : 0;
    if (specimen.signed(result.bound()) > optimum + slack
        || (result.hasSolution() && !isFeasible(specimen, result.values()))) {
      return Verdict.WRONG;
    }
    if (result.status() == Status.OPTIMAL) {
      double objective = specimen.signed(result.objective());
      if (objective > optimum + slack + gap * Math.max(1, Math.abs(objective))) {
        return Verdict.WRONG;
      }
      return objective < optimum - slack ? Verdict.WITHIN_TOLERANCE : Verdict.AGREES;
    }
    if (result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED) {
      double claimed = result.status() == Status.INFEASIBLE ? INF : -INF;
      return optimum == claimed ? Verdict.AGREES : Verdict.WRONG;
    }
    return result.status() == Status.NUMERICAL_FAILURE ? Verdict.FAILED : Verdict.UNSOLVED;
  }

  /** By the tolerances that the manual states, in the solver's units. */
  private static boolean isFeasible(Specimen specimen, double[] x) {
    int firstNonzero = x.length;
    for (int j = 0; j < x.length; j++) {
      Column column = specimen.columns.get(j);
      boolean zero = Math.abs(x[j]) <= TOLERANCE;
      firstNonzero = zero ? firstNonzero : Math.min(firstNonzero, j);
      boolean inBounds =
          within(x[j], column.lower / column.scale, column.upper / column.scale, TOLERANCE);
      if (!(inBounds || (zero && column.semiContinuous))
          || (column.integer && x[j] != Math.rint(x[j]))
          || (!zero && j < specimen.setSize && j >= firstNonzero + specimen.setType)) {
        return false;
      }
    }
    return specimen.rows.stream().allMatch(row -> holds(specimen, row, x));
  }

  private static boolean holds(Specimen specimen, Constraint row, double[] x) {
    BigDecimal activity = BigDecimal.ZERO;
    double rounded = 0;
    double largest = 0;
    for (int j = 0; j < x.length; j++) {
      Column column = specimen.columns.get(j);
      double coefficient = row.coefficient[j] * row.scale * column.scale;
      activity = activity.add(new BigDecimal(coefficient).multiply(new BigDecimal(x[j])));
      boolean exact =
          column.integer && isExactlyWhole(x[j]) && coefficient == Math.rint(coefficient);
      rounded += exact ? 0 : Math.abs(coefficient * x[j]);
      largest = Math.max(largest, Math.abs(coefficient));
    }
    double allowed = TOLERANCE * (largest == 0 ? 1 : Math.min(1, largest)) + ROUNDING * rounded;
    return (row.indicator != Specimen.NONE && x[row.indicator] == 0)
        || (excess(activity, row.upper * row.scale) <= 1.001 * allowed
            && excess(activity.negate(), -row.lower * row.scale) <= 1.001 * allowed);
  }

  private static boolean isExactlyWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= 0x1p53;
  }

  private static double excess(BigDecimal value, double limit) {
    return limit == INF ? 0 : value.subtract(new BigDecimal(limit)).doubleValue();
  }

  private static boolean within(double value, double lower, double upper, double allowed) {
    return lower - value <= 1.001 * allowed && value - upper <= 1.001 * allowed;
  }

  private static List<String> withAndWithoutPresolve(String... methods) {
    return Stream.of(methods)
        .flatMap(method -> Stream.of(method + " presolve=on", method + " presolve=off"))
        .toList();
  }
}
