package dev.midpath.core;

import dev.midpath.function.Evaluator;
import dev.midpath.function.Node;
import dev.midpath.function.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The nonlinear parts of a model's rows and of its objective, as they were stated. */
public final class Functions {
  /** In the place of a row's index. */
  public static final int OBJECTIVE = -1;

  public static final Functions NONE = new Functions(Map.of());

  /** What one row, or the objective, adds to its linear terms. */
  public static final class Part {
    public final int row;
    public final Node function;
    public final int[] columns;
    public final Tape tape;

    public Part(int row, Node function) {
      this.row = row;
      this.function = function;
      columns = function.columns();
      tape = new Tape(function, columns);
    }

    /** NaN or infinite outside the function's domain. The evaluator can go on to derivatives. */
    public double at(double[] x, Evaluator evaluator) {
      return evaluator.value(tape, Arrays.stream(columns).mapToDouble(j -> x[j]).toArray());
    }

    /** By the places of {@link #columns}. */
    public double[] gradient(double[] x) {
      Evaluator evaluator = new Evaluator();
      double[] gradient = new double[columns.length];
      at(x, evaluator);
      evaluator.gradient(tape, gradient);
      return gradient;
    }
  }

  /** By ascending row, and so with the objective's first. */
  public final List<Part> parts;

  public Functions(Map<Integer, Node> byRow) {
    parts =
        new TreeMap<>(byRow)
            .entrySet().stream().map(entry -> new Part(entry.getKey(), entry.getValue())).toList();
  }

  private Functions(List<Part> parts) {
    this.parts = parts;
  }

  /** Without the objective's part. */
  public Functions ofRows() {
    return new Functions(parts.stream().filter(part -> part.row != OBJECTIVE).toList());
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** The objective's part at a point. */
  double objective(double[] x) {
    return isEmpty() || parts.get(0).row != OBJECTIVE ? 0 : parts.get(0).at(x, new Evaluator());
  }

  /** Adds each row's part to its activity. */
  public void addValues(double[] x, double[] activities) {
    Evaluator evaluator = new Evaluator();
    for (Part part : parts) {
      if (part.row != OBJECTIVE) {
        activities[part.row] += part.at(x, evaluator);
      }
    }
  }

  /** Adds the gradient of the objective's part, less each row's times its dual. */
  public void addReducedCosts(double[] x, double[] y, double[] reduced) {
    for (Part part : parts) {
      double weight = part.row == OBJECTIVE ? 1 : -y[part.row];
      double[] gradient = part.gradient(x);
      for (int k = 0; k < gradient.length && weight != 0; k++) {
        reduced[part.columns[k]] += weight * gradient[k];
      }
    }
  }
}
