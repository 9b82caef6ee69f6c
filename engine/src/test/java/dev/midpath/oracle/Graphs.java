package dev.midpath.oracle;

import dev.midpath.convex.Interval;
import dev.midpath.core.Functions;
import dev.midpath.function.Evaluator;
import dev.midpath.function.Node;
import java.util.Random;
import java.util.function.Supplier;

/** Random functions of a few columns, many of them near misses of the rules of convexity. */
public final class Graphs {
  private static final double[] EXPONENTS = {
    2, 2, 2, 3, 4, -1, -1, -2, -3, 0.5, 0.5, 1.5, 2.5, 0.3, -0.5
  };

  private Graphs() {}

  /** It is not affine. */
  public static Node any(Random random, int columns, int depth) {
    while (true) {
      try {
        Node node = draw(random, columns, depth);
        if (!node.isAffine()) {
          return node;
        }
      } catch (ArithmeticException undefinedConstant) {
        random.nextInt();
      }
    }
  }

  public static double value(Node function, double[] x) {
    return new Functions.Part(Functions.OBJECTIVE, function).at(x, new Evaluator());
  }

  /** Positive, nonnegative, negative, or around zero. */
  public static Interval box(Random random) {
    int least = new int[] {1, 1, 0, 0, -2, -4}[random.nextInt(6)];
    return new Interval(least, least + 1 + random.nextInt(4));
  }

  private static Node draw(Random random, int columns, int depth) {
    if (depth == 0) {
      return affine(random, columns);
    }
    Supplier<Node> child = () -> draw(random, columns, random.nextInt(depth));
    Supplier<Node> flat = () -> affine(random, columns);
    return switch (random.nextInt(12)) {
      case 0, 1 -> sum(random, child, true);
      case 2, 3 -> child.get().power(exponent(random));
      case 4 -> child.get().times(0.5).exp();
      case 5 -> child.get().log();
      case 6 ->
          child
              .get()
              .power(random.nextBoolean() ? 1 : exponent(random))
              .times(child.get().power(random.nextBoolean() ? 1 : exponent(random)));
      case 7 ->
          flat.get()
              .power(exponent(random) / 2)
              .times(flat.get().power(exponent(random) / 4))
              .times(flat.get().power(-0.5));
      case 8 -> {
        double order = random.nextInt(3) == 0 ? exponent(random) : 2;
        yield sum(random, () -> flat.get().power(order), false)
            .power(random.nextInt(4) == 0 ? exponent(random) : 1 / order);
      }
      case 9 -> sum(random, () -> child.get().exp(), false).log();
      case 10 -> sum(random, () -> flat.get().times(flat.get()), true);
      default -> {
        Node scale = flat.get();
        Node divisor = random.nextInt(5) == 0 ? flat.get() : scale;
        yield draw(random, columns, depth - 1)
            .substituted(j -> Node.variable(j).over(divisor))
            .times(scale);
      }
    };
  }

  private static Node sum(Random random, Supplier<Node> term, boolean anySign) {
    Node.Sum sum =
        new Node.Sum().add(random.nextBoolean() ? 0 : random.nextInt(anySign ? -3 : -1, 4));
    for (int terms = 2 + random.nextInt(2); terms > 0; terms--) {
      sum.add(random.nextInt(anySign ? 3 : 12) == 0 ? -1 : 1 + random.nextInt(2), term.get());
    }
    return sum.toNode();
  }

  private static double exponent(Random random) {
    return EXPONENTS[random.nextInt(EXPONENTS.length)];
  }

  private static Node affine(Random random, int columns) {
    Node.Sum sum = new Node.Sum().add(1, Node.variable(random.nextInt(columns)));
    if (random.nextInt(3) == 0) {
      sum.add(random.nextInt(-2, 3) / 2.0, Node.variable(random.nextInt(columns)));
    }
    return sum.add(random.nextBoolean() ? 0 : random.nextInt(-2, 6) / 2.0).toNode();
  }
}
