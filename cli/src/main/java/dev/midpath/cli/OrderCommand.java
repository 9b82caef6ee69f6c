package dev.midpath.cli;

import dev.midpath.combinatorial.LinearOrdering;
import dev.midpath.combinatorial.WeightMatrix;
import java.io.PrintStream;
import java.util.List;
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

  private static Found found(LinearOrdering.Answer answer, List<String> labels) {
    int[] numbers = answer.order().stream().mapToInt(item -> item + 1).toArray();
    return new Found(
        answer.result(),
        json -> {
          json.writeFieldName("order");
          json.writeArray(numbers, 0, numbers.length);
          writeLabels(json, labels);
        },
        answer.order().stream().map(item -> "Item        " + label(labels, item)).toList());
  }
}
