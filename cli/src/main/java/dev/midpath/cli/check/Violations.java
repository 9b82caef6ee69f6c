package dev.midpath.cli.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** How well one kind of requirement is met, and the few that are met worst. */
public final class Violations {
  /** One requirement that is missed by more than is allowed. */
  public record Violation(String name, double amount, String detail) {}

  private static final int MOST_NAMED = 5;

  /** A plural, in lower case. */
  public final String name;

  private final List<Violation> worst = new ArrayList<>();
  private long count;
  private double largest;

  Violations(String name) {
    this.name = name;
  }

  /** Beyond what is allowed. */
  public long count() {
    return count;
  }

  /** Allowed or not. Zero only if all hold exactly. */
  public double largest() {
    return largest;
  }

  public List<Violation> worst() {
    return worst;
  }

  void note(BigDecimal amount, BigDecimal allowed, Supplier<String> who, Supplier<String> detail) {
    if (amount.signum() <= 0) {
      return;
    }
    double size = Math.max(Double.MIN_VALUE, amount.doubleValue());
    largest = Math.max(largest, size);
    if (amount.compareTo(allowed) <= 0) {
      return;
    }
    count++;
    if (worst.size() < MOST_NAMED || size > worst.get(MOST_NAMED - 1).amount) {
      worst.add(new Violation(who.get(), size, detail.get()));
      worst.sort(Comparator.comparingDouble(Violation::amount).reversed());
      worst.subList(Math.min(MOST_NAMED, worst.size()), worst.size()).clear();
    }
  }
}
