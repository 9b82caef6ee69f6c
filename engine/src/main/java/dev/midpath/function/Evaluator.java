package dev.midpath.function;

import java.util.Arrays;

/**
 * Runs tapes, and differentiates them automatically: a reverse pass gives the gradient, and a
 * forward and a reverse pass over that give each column of the Hessian (Griewank and Walther).
 *
 * <p>It belongs to one thread, and allocates only when a tape is longer than any before. Outside a
 * function's domain, the results are NaN or infinite. Where a zero outweighs an infinite factor, as
 * in x log x or x² / z at zero, the value is the limit, and there is no gradient.
 */
public final class Evaluator {
  /** The order of a logarithm at zero or infinity, and of 0 / 0. Any power outweighs it. */
  private static final double SLOW = -1e-9;

  private double[] value = {};

  /** Of a step with one operand: its first and second derivatives by that. */
  private double[] slope = {}, bend = {};

  /** The derivative of the function by each step. */
  private double[] adjoint = {};

  /** The derivatives of each value and each adjoint by the argument in hand. */
  private double[] tangent = {}, adjointTangent = {};

  /** The power of a small number that each step is like: above zero if it vanishes. */
  private double[] order = {};

  /** The function at arguments in the first places of an array. */
  public double value(Tape tape, double[] arguments) {
    int length = tape.step.length;
    if (value.length < length) {
      grow(length);
    }
    System.arraycopy(arguments, 0, value, 0, tape.arguments);
    for (int s = tape.arguments; s < length; s++) {
      value[s] = compute(tape, s);
    }
    if (Double.isNaN(value[length - 1])) {
      takeLimits(tape);
    }
    return value[length - 1];
  }

  private double compute(Tape tape, int s) {
    int first = tape.start[s];
    return switch (tape.step[s]) {
      case ARGUMENT, LINEAR -> tape.number[s] + weightedSum(tape, s, value);
      case TIMES -> value[tape.operand[first]] * value[tape.operand[first + 1]];
      case POWER -> power(value[tape.operand[first]], tape.number[s]);
      case EXP -> Math.exp(value[tape.operand[first]]);
      case LOG -> Math.log(value[tape.operand[first]]);
    };
  }

  /** Runs the tape again as if every argument at zero were the same small number. */
  private void takeLimits(Tape tape) {
    for (int s = 0; s < tape.step.length; s++) {
      double own = s < tape.arguments ? 0 : orderOf(tape, s);
      value[s] = s < tape.arguments ? value[s] : own > 0 ? 0 : compute(tape, s);
      order[s] = own != 0 ? own : value[s] == 0 ? 1 : Double.isFinite(value[s]) ? 0 : Double.NaN;
    }
  }

  /** Zero if the step's value will tell, and NaN if it has no limit. */
  private double orderOf(Tape tape, int s) {
    int first = tape.start[s];
    if (tape.step[s] == Tape.Step.LINEAR) {
      double least = tape.number[s] != 0 ? 0 : Double.POSITIVE_INFINITY;
      for (int k = first; k < tape.start[s + 1]; k++) {
        least = Math.min(least, order[tape.operand[k]]);
      }
      return least;
    }
    double inner = order[tape.operand[first]];
    boolean isNegative = value[tape.operand[first]] < 0;
    double exponent = tape.number[s];
    return switch (tape.step[s]) {
      case TIMES -> {
        double sum = inner + order[tape.operand[first + 1]];
        yield sum == 0 && inner != 0 ? SLOW : sum;
      }
      case POWER ->
          inner < 0 && (exponent < 0 || (isNegative && exponent != Math.rint(exponent)))
              ? Double.NaN
              : inner * exponent;
      case LOG -> isNegative || Double.isNaN(inner) ? Double.NaN : inner != 0 ? SLOW : 0;
      default -> inner >= 0 ? 0 : Double.NaN;
    };
  }

  /** The sizes of the terms of the last value's outermost sum. */
  public double size(Tape tape) {
    int last = tape.step.length - 1;
    double size = Math.abs(tape.number[last]);
    for (int k = tape.start[last]; k < tape.start[last + 1]; k++) {
      size += Math.abs(tape.weight[k] * value[tape.operand[k]]);
    }
    return size;
  }

  /** Writes the gradient where the last value was taken. */
  public void gradient(Tape tape, double[] gradient) {
    int last = tape.step.length - 1;
    Arrays.fill(adjoint, 0, last, 0);
    adjoint[last] = 1;
    for (int s = last; s >= tape.arguments; s--) {
      if (tape.step[s] != Tape.Step.LINEAR && tape.step[s] != Tape.Step.TIMES) {
        differentiate(tape, s);
      }
      handDown(tape, s, adjoint);
    }
    System.arraycopy(adjoint, 0, gradient, 0, tape.arguments);
  }

  /** Writes the entries of the tape's {@link HessianPattern}, after {@link #gradient}. */
  public void hessian(Tape tape, double[] entries) {
    HessianPattern pattern = tape.hessianPattern();
    for (int j = 0; j < tape.arguments; j++) {
      if (pattern.start[j] < pattern.start[j + 1]) {
        pushTangents(tape, j);
        pullTangents(tape);
        for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
          entries[k] = adjointTangent[pattern.row[k]];
        }
      }
    }
  }

  private void differentiate(Tape tape, int s) {
    double inner = value[tape.operand[tape.start[s]]];
    double exponent = tape.number[s];
    switch (tape.step[s]) {
      case POWER -> {
        slope[s] = exponent * power(inner, exponent - 1);
        bend[s] = exponent * (exponent - 1) * power(inner, exponent - 2);
      }
      case LOG -> {
        slope[s] = 1 / inner;
        bend[s] = -slope[s] * slope[s];
      }
      default -> {
        slope[s] = value[s];
        bend[s] = value[s];
      }
    }
  }

  /** Adds a step's entry, times its derivative by each operand, to that operand's entry. */
  private void handDown(Tape tape, int s, double[] sums) {
    int first = tape.start[s];
    switch (tape.step[s]) {
      case LINEAR -> {
        for (int k = first; k < tape.start[s + 1]; k++) {
          sums[tape.operand[k]] += sums[s] * tape.weight[k];
        }
      }
      case TIMES -> {
        sums[tape.operand[first]] += sums[s] * value[tape.operand[first + 1]];
        sums[tape.operand[first + 1]] += sums[s] * value[tape.operand[first]];
      }
      default -> sums[tape.operand[first]] += sums[s] * slope[s];
    }
  }

  private void pushTangents(Tape tape, int argument) {
    Arrays.fill(tangent, 0, tape.arguments, 0);
    tangent[argument] = 1;
    for (int s = tape.arguments; s < tape.step.length; s++) {
      int first = tape.start[s];
      tangent[s] =
          switch (tape.step[s]) {
            case LINEAR -> weightedSum(tape, s, tangent);
            case TIMES ->
                tangent[tape.operand[first]] * value[tape.operand[first + 1]]
                    + value[tape.operand[first]] * tangent[tape.operand[first + 1]];
            default -> slope[s] * tangent[tape.operand[first]];
          };
    }
  }

  private void pullTangents(Tape tape) {
    Arrays.fill(adjointTangent, 0, tape.step.length, 0);
    for (int s = tape.step.length - 1; s >= tape.arguments; s--) {
      handDown(tape, s, adjointTangent);
      int first = tape.start[s];
      if (tape.step[s] == Tape.Step.TIMES) {
        adjointTangent[tape.operand[first]] += adjoint[s] * tangent[tape.operand[first + 1]];
        adjointTangent[tape.operand[first + 1]] += adjoint[s] * tangent[tape.operand[first]];
      } else if (tape.step[s] != Tape.Step.LINEAR) {
        adjointTangent[tape.operand[first]] += adjoint[s] * bend[s] * tangent[tape.operand[first]];
      }
    }
  }

  private static double weightedSum(Tape tape, int s, double[] values) {
    double sum = 0;
    for (int k = tape.start[s]; k < tape.start[s + 1]; k++) {
      sum += tape.weight[k] * values[tape.operand[k]];
    }
    return sum;
  }

  /** The commonest powers are far cheaper, and exact, without the library's routine. */
  private static double power(double base, double exponent) {
    if (exponent == 2 || exponent == 1 || exponent == 0) {
      return exponent == 2 ? base * base : exponent == 1 ? base : 1;
    }
    if (exponent == -1 || exponent == -2 || exponent == -3) {
      // Adding zero turns −0 into 0, whose inverse has the sign of the side that a bound allows.
      return 1 / ((base + 0.0) * power(base, -exponent - 1));
    }
    if (base < 0 && exponent != Math.rint(exponent)) {
      // The library gives a root of minus infinity a value.
      return Double.NaN;
    }
    return exponent == 0.5 ? Math.sqrt(base) : Math.pow(base, exponent);
  }

  private void grow(int length) {
    value = new double[length];
    slope = new double[length];
    bend = new double[length];
    adjoint = new double[length];
    order = new double[length];
    tangent = new double[length];
    adjointTangent = new double[length];
  }
}
