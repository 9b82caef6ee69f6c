package dev.midpath.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function as a flat list of steps, each of which reads only earlier ones. The first steps are
 * its arguments, and the last is its value. It is immutable; an {@link Evaluator} runs it.
 */
public final class Tape {
  /** What a step does with its operands. */
  enum Step {
    ARGUMENT,
    /** Its number, plus each operand times its weight. */
    LINEAR,
    TIMES,
    /** Its number is the exponent. */
    POWER,
    EXP,
    LOG
  }

  public final int arguments;

  final Step[] step;
  final double[] number;
  final int[] start;
  final int[] operand;
  final double[] weight;

  private volatile @Nullable HessianPattern pattern;

  /**
   * @param columns ascending, and all that the function depends on; the k-th is argument k
   */
  public Tape(Node function, int[] columns) {
    arguments = columns.length;
    Recorder recorder = new Recorder(columns);
    recorder.record(function.asSum());
    step = recorder.steps.toArray(Step[]::new);
    number = recorder.numbers.build().toArray();
    start = recorder.starts.add(recorder.operandCount).build().toArray();
    operand = recorder.operands.build().toArray();
    weight = recorder.weights.build().toArray();
  }

  /** Found on first use. Two threads may both do so, with the same result. */
  public HessianPattern hessianPattern() {
    HessianPattern known = pattern;
    if (known == null) {
      known = new HessianPattern(this);
      pattern = known;
    }
    return known;
  }

  /** About the multiplications of one pass. */
  public int work() {
    return 4 * step.length + operand.length;
  }

  private static final class Recorder {
    final List<Step> steps = new ArrayList<>();
    final DoubleStream.Builder numbers = DoubleStream.builder();
    final DoubleStream.Builder weights = DoubleStream.builder();
    final IntStream.Builder starts = IntStream.builder();
    final IntStream.Builder operands = IntStream.builder();
    int operandCount;

    private final IdentityHashMap<Node, Integer> recorded = new IdentityHashMap<>();
    private final int[] columns;

    Recorder(int[] columns) {
      this.columns = columns;
      for (int k = 0; k < columns.length; k++) {
        add(Step.ARGUMENT, 0);
      }
    }

    int record(Node node) {
      Integer known = recorded.get(node);
      if (known != null) {
        return known;
      }
      int[] children = new int[node.children.length];
      for (int k = 0; k < children.length; k++) {
        children[k] = record(node.children[k]);
      }
      int place =
          switch (node.kind) {
            case VARIABLE -> Arrays.binarySearch(columns, node.column);
            case SUM -> add(Step.LINEAR, node.constant, children, node.weights);
            case MONOMIAL -> monomial(children, node.weights);
            case EXP -> add(Step.EXP, 0, children);
            case LOG -> add(Step.LOG, 0, children);
          };
      recorded.put(node, place);
      return place;
    }

    private int monomial(int[] bases, double[] exponents) {
      int product = -1;
      for (int k = 0; k < bases.length; k++) {
        int factor = exponents[k] == 1 ? bases[k] : add(Step.POWER, exponents[k], bases[k]);
        product = product < 0 ? factor : add(Step.TIMES, 0, product, factor);
      }
      return product;
    }

    private int add(Step kind, double value, int... from) {
      return add(kind, value, from, new double[from.length]);
    }

    private int add(Step kind, double value, int[] from, double[] multiples) {
      steps.add(kind);
      numbers.add(value);
      starts.add(operandCount);
      operandCount += from.length;
      Arrays.stream(from).forEach(operands);
      Arrays.stream(multiples).forEach(weights);
      return steps.size() - 1;
    }
  }
}
