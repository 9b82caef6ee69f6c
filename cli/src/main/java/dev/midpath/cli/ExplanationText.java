package dev.midpath.cli;

import dev.midpath.FeasibilityRelaxation;
import dev.midpath.InfeasibleSubset;
import dev.midpath.Ranging;
import dev.midpath.Result;
import dev.midpath.Solution;
import dev.midpath.Status;
import dev.midpath.Variable;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An explanation for people: the summary, and then a titled section for each part. */
final class ExplanationText {
  private static final int DIGITS = 8;

  private final Explanation explanation;
  private final Result result;
  private final PrintStream out;

  ExplanationText(Explanation explanation, PrintStream out) {
    this.explanation = explanation;
    this.out = out;
    result = explanation.result();
  }

  void print() {
    out.println(explanation.report().summary());
    section(
        explanation.warnings().isEmpty() ? "The data are well scaled." : "Badly scaled data:",
        explanation.warnings());
    if (explanation.subset() != null) {
      printSubset(explanation.subset());
    }
    if (explanation.plan() != null) {
      printPlan(explanation.plan());
    } else if (result.status() == Status.INFEASIBLE) {
      section(
          "To see by how much some rows must give, and the best plan then, add "
              + Softening.ROWS
              + " 'NAME*'.",
          List.of());
    }
    if (explanation.hasDirection()) {
      printDirection();
    }
    if (explanation.ranging() != null) {
      printCosts(explanation.ranging());
      printLimits(explanation.ranging());
    }
    if (!explanation.pool().isEmpty()) {
      printPool(
          "The best solutions found, without the variables that are zero in all:",
          explanation.pool());
    }
  }

  private void printSubset(InfeasibleSubset subset) {
    section(
        switch (subset.verdict()) {
          case IRREDUCIBLE -> "These cannot all hold, and can without any one of them:";
          case INFEASIBLE -> "These cannot all hold, though some of them may not be needed:";
          case FEASIBLE -> "The rows and bounds can all hold, so there is no infeasible subset.";
          case UNDECIDED ->
              "No infeasible subset was proved before a limit or rounding errors came.";
        },
        subset.members());
  }

  private void printPlan(FeasibilityRelaxation.Plan plan) {
    Result relaxed = plan.result();
    if (!relaxed.hasSolution()) {
      section(whyNoPlan(relaxed), List.of());
      return;
    }
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Requirement", "Limit", "Missed by"));
    for (FeasibilityRelaxation.Violation violation : plan.violations()) {
      InfeasibleSubset.Member missed = violation.requirement();
      lines.add(line(side(missed), missed.limit(), violation.amount()));
    }
    Result least = relaxed.stages().get(0);
    String total = number(plan.weightedViolation());
    table(
        least.status() == Status.OPTIMAL
            ? "The least weighted violation is " + total + ":"
            : "The least weighted violation found is %s, and none is below %s:"
                .formatted(total, number(Math.max(0, least.bound()))),
        lines);
    printPool(
        relaxed.status() == Status.OPTIMAL
            ? "The best plan within it, without the variables that are zero:"
            : "The best plan found before "
                + Report.status(relaxed)
                + ", without the variables that are zero:",
        relaxed.solutions().subList(0, 1));
  }

  private static String whyNoPlan(Result relaxed) {
    return switch (relaxed.status()) {
      case INFEASIBLE -> "What was not softened cannot all hold, so there is no plan.";
      case UNBOUNDED ->
          "The least weighted violation is %s, and within it the objective improves for ever."
              .formatted(number(relaxed.stages().get(0).objective()));
      default -> "No plan was found before " + Report.status(relaxed) + ".";
    };
  }

  private static String side(InfeasibleSubset.Member limit) {
    return switch (limit.kind()) {
      case ROW_LOWER -> "row " + limit.name() + " >=";
      case ROW_UPPER -> "row " + limit.name() + " <=";
      case LOWER_BOUND -> "variable " + limit.name() + " >=";
      default -> "variable " + limit.name() + " <=";
    };
  }

  private void printDirection() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Variable", "Step"));
    for (Variable variable : explanation.variables()) {
      if (result.unboundedRay(variable) != 0) {
        lines.add(line(variable.name(), result.unboundedRay(variable)));
      }
    }
    table("The objective improves for ever in this direction:", lines);
  }

  private void printCosts(Ranging ranging) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Variable", "Value", "Reduced cost", "Cost", "From", "To"));
    for (Variable x : explanation.variables()) {
      Ranging.Range range = ranging.cost(x);
      lines.add(
          line(
              x.name(),
              result.value(x),
              result.reducedCost(x),
              x.cost(),
              range.from(),
              range.to()));
    }
    table("The solution stays optimal while one cost moves within its range:", lines);
  }

  private void printLimits(Ranging ranging) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Row", "Activity", "Dual", "Limit", "From", "To"));
    for (Explanation.Limit limit : explanation.limits(ranging)) {
      lines.add(
          line(
              limit.row().name() + " " + limit.sense(),
              result.activity(limit.row()),
              limit.dual(),
              limit.value(),
              limit.range().from(),
              limit.range().to()));
    }
    table("The duals stay optimal while one limit moves within its range:", lines);
  }

  private void printPool(String title, List<Solution> pool) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        labelled("Solution", IntStream.rangeClosed(1, pool.size()).mapToObj(Integer::toString)));
    lines.add(line("Objective", across(pool, Solution::objective)));
    for (Variable variable : explanation.variables()) {
      double[] values = across(pool, solution -> solution.value(variable));
      if (DoubleStream.of(values).anyMatch(value -> value != 0)) {
        lines.add(line(variable.name(), values));
      }
    }
    table(title, lines);
  }

  private static double[] across(List<Solution> pool, ToDoubleFunction<Solution> reading) {
    return pool.stream().mapToDouble(reading).toArray();
  }

  /** The first column is flush left and the others flush right. */
  private void table(String title, List<List<String>> lines) {
    int[] width = new int[lines.get(0).size()];
    lines.forEach(line -> Arrays.setAll(width, c -> Math.max(width[c], line.get(c).length())));
    section(title, lines.stream().map(line -> aligned(line, width)).toList());
  }

  private static String aligned(List<String> line, int[] width) {
    StringBuilder text =
        new StringBuilder(line.get(0)).append(" ".repeat(width[0] - line.get(0).length()));
    for (int c = 1; c < width.length; c++) {
      text.append(" ".repeat(2 + width[c] - line.get(c).length())).append(line.get(c));
    }
    return text.toString();
  }

  private void section(String title, List<?> lines) {
    out.println();
    out.println(title);
    lines.forEach(line -> out.println("  " + line));
  }

  private static List<String> line(String label, double... numbers) {
    return labelled(label, DoubleStream.of(numbers).mapToObj(ExplanationText::number));
  }

  private static List<String> labelled(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }

  private static String number(double value) {
    return Report.rounded(value, DIGITS);
  }
}
