package dev.midpath.bench.files;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.core.Problem;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.ModelReader;
import dev.midpath.io.ModelWriter;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import dev.midpath.model.MultipliedOut;
import dev.midpath.model.Names;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Compares two models, number for number and in order. */
final class ModelDifference {
  private ModelDifference() {}

  static Model rewritten(Model model, ModelFormat format, Consumer<String> warnings)
      throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ModelWriter.write(model, format, text, warnings);
    return ModelReader.read(
        new ByteArrayInputStream(text.toByteArray()), "written", Options.defaults(), line -> {});
  }

  /**
   * The first part that differs, or an empty string. Names are not compared, and functions, which
   * must be quadratic, are multiplied out.
   */
  static String between(Model first, Model second) {
    ModelData one = MultipliedOut.of(ModelData.behind(first));
    ModelData other = MultipliedOut.of(ModelData.behind(second));
    if (one.maximising != other.maximising) {
      return "sense";
    }
    return one.toConditions().equals(other.toConditions())
        ? between(one.toProblem(), other.toProblem())
        : "conditions";
  }

  static String between(Problem one, Problem other) {
    if (!same(one.cost, other.cost) || one.offset != other.offset) {
      return "objective";
    }
    if (!same(one.lower, other.lower) || !same(one.upper, other.upper)) {
      return "bounds";
    }
    if (!same(one.rowLower, other.rowLower) || !same(one.rowUpper, other.rowUpper)) {
      return "row limits";
    }
    if (!Arrays.equals(one.integer, other.integer)) {
      return "integers";
    }
    if (!same(one.hessian, other.hessian)) {
      return "quadratic terms";
    }
    if (!texts(one.functions).equals(texts(other.functions))) {
      return "functions";
    }
    return same(one.matrix.transpose(), other.matrix.transpose()) ? "" : "coefficients";
  }

  /** Of two models of the same size. */
  static long changedNames(Model first, Model second) {
    ModelData one = ModelData.behind(first);
    ModelData other = ModelData.behind(second);
    return changed(one.rows.names(), other.rows.names())
        + changed(one.columns.names(), other.columns.names());
  }

  private static List<String> texts(Functions functions) {
    return functions.parts.stream().map(part -> part.row + ": " + part.function).toList();
  }

  private static long changed(Names one, Names other) {
    return IntStream.range(0, one.size()).filter(k -> !one.get(k).equals(other.get(k))).count();
  }

  /** The orders may differ, by columns that have no terms. */
  private static boolean same(Hessian one, Hessian other) {
    return IntStream.range(0, Math.max(one.order(), other.order()))
            .allMatch(j -> one.diagonal(j) == other.diagonal(j))
        && same(one.below, other.below);
  }

  /** Rows must ascend. Empty columns at the end do not count. */
  private static boolean same(SparseMatrix one, SparseMatrix other) {
    int ends = Math.min(one.columns, other.columns) + 1;
    return Arrays.equals(one.start, 0, ends, other.start, 0, ends)
        && Arrays.equals(one.index, other.index)
        && same(one.value, other.value);
  }

  /** Zero equals minus zero, and a NaN equals nothing. */
  private static boolean same(double[] one, double[] other) {
    return one.length == other.length
        && IntStream.range(0, one.length).allMatch(k -> one[k] == other[k]);
  }
}
