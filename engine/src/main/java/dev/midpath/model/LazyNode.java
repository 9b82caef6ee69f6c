package dev.midpath.model;

import dev.midpath.function.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A function that is put together one operator at a time, from the leaves up.
 *
 * <p>A {@link Node} copies the terms of the sums below it, so a chain of n binary sums would take
 * n² steps. Here such a chain, or one of products, waits until something else needs its value, and
 * then goes into one builder without recursion. A part that is used twice must be {@link #toNode
 * built} first, or each use walks it again.
 *
 * <p>Any method may throw the {@link ArithmeticException} of a node.
 */
public final class LazyNode {
  private static final LazyNode ZERO = constant(0);

  /** The value is {@code left + weight * right} for a sum, and {@code left * right^weight} else. */
  private record Link(boolean isSum, LazyNode left, double weight, LazyNode right) {}

  private record Weighted(LazyNode operand, double weight) {}

  /** Exactly one of these is null. */
  private @Nullable Node node;

  private @Nullable Link link;

  public LazyNode(Node node) {
    this.node = node;
  }

  /** An operand of the other kind ends its chain here. */
  private LazyNode(boolean isSum, LazyNode left, double weight, LazyNode right) {
    link = new Link(isSum, left.builtUnless(isSum), weight, right.builtUnless(isSum));
  }

  public static LazyNode constant(double value) {
    return new LazyNode(Node.constant(value));
  }

  /** This plus a multiple of another. */
  public LazyNode plus(double weight, LazyNode other) {
    if (isConstant() && other.isConstant()) {
      return constant(toNode().constant + weight * other.toNode().constant);
    }
    return isConstant() && toNode().constant == 0
        ? other.times(weight)
        : new LazyNode(true, this, weight, other);
  }

  /** A constant factor prolongs a chain of either kind. */
  public LazyNode times(double factor) {
    if (isConstant()) {
      return constant(toNode().constant * factor);
    }
    return link != null && !link.isSum
        ? new LazyNode(false, this, 1, constant(factor))
        : new LazyNode(true, ZERO, factor, this);
  }

  public LazyNode times(LazyNode other) {
    if (other.isConstant()) {
      return times(other.toNode().constant);
    }
    return isConstant() ? other.times(toNode().constant) : new LazyNode(false, this, 1, other);
  }

  /** The divisor is built by itself, since a / (b / c) is not defined where a c / b is. */
  public LazyNode over(LazyNode divisor) {
    Node below = divisor.toNode();
    if (!below.isConstant()) {
      return new LazyNode(false, this, -1, divisor);
    }
    return isConstant() ? constant(toNode().constant / below.constant) : times(1 / below.constant);
  }

  public Node toNode() {
    Node built = node != null ? node : collected(link != null && link.isSum);
    node = built;
    link = null;
    return built;
  }

  private boolean isConstant() {
    return node != null && node.isConstant();
  }

  private LazyNode builtUnless(boolean isSum) {
    if (link != null && link.isSum != isSum) {
      toNode();
    }
    return this;
  }

  /** The left operand goes last onto the stack, so terms come in the order of writing. */
  private Node collected(boolean isSum) {
    Node.Sum sum = new Node.Sum();
    Node.Product product = new Node.Product();
    Deque<Weighted> pending = new ArrayDeque<>();
    pending.push(new Weighted(this, 1));
    while (!pending.isEmpty()) {
      Weighted next = pending.pop();
      Link below = next.operand.link;
      if (below != null) {
        pending.push(new Weighted(below.right, next.weight * below.weight));
        pending.push(new Weighted(below.left, next.weight));
      } else if (isSum) {
        sum.add(next.weight, next.operand.toNode());
      } else {
        product.times(next.operand.toNode(), next.weight);
      }
    }
    return isSum ? sum.toNode() : product.toNode();
  }
}
