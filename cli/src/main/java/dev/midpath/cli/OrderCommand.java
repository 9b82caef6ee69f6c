package dev.midpath.cli;

import dev.midpath.Attempt;
import dev.midpath.combinatorial.LinearOrdering;
import dev.midpath.combinatorial.WeightMatrix;
import java.io.PrintStream;
import java.util.List;
import java.util.function.IntFunction;
import picocli.CommandLine.Model.CommandSpec;

/** Puts items in the order that has the most weight above the diagonal. */
final class OrderCommand extends CombinatorialCommand {
  OrderCommand(PrintStream out, PrintStream log, Signals signals) {
    super(out, log, signals);
  }

  @Override
  public String name() {
    return "order";
  }

  @Override
  public void describe(CommandSpec spec) {
    describe(
        spec,
        "Find the best linear order of a matrix's items.",
        "MATRIX",
        "A square matrix, as LOLIB or CSV.");
  }

  @Override
  Problem parse(String text) {
    WeightMatrix matrix = WeightMatrix.parse(text);
    LinearOrdering problem = new LinearOrdering(matrix.weights());
    return (solver, cancellation) -> found(problem.solve(solver, cancellation), matrix.labels());
  }

  @Override
  Found unread(Attempt stopped) {
    return found(
        new LinearOrdering.Answer(
            stopped.result(true, Double.NaN, Double.POSITIVE_INFINITY), List.of()),
        List.of());
  }

  private static Found found(LinearOrdering.Answer answer, List<String> labels) {
    int[] numbers = answer.order().stream().mapToInt(item -> item + 1).toArray();
    IntFunction<String> names = names(labels);
    return new Found(
        answer.result(),
        json -> {
          json.writeFieldName("order");
          json.writeArray(numbers, 0, numbers.length);
          writeLabels(json, labels);
        },
        answer.order().stream().map(item -> "Item        " + names.apply(item)).toList());
  }
}
