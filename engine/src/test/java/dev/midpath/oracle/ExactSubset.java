package dev.midpath.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Decides in exact arithmetic, on the decimals that the doubles print as, whether inequalities aᵀx
 * ≤ b are irreducibly infeasible. By Motzkin's theorem they are just when their normals have one
 * dependency, with every weight positive, and the same weights sum the limits to less than zero.
 */
public final class ExactSubset {
  /** Keys from zero on are variables. Then comes the limit, and below it each line's weight. */
  private static final int LIMIT = -1;

  private final List<NavigableMap<Integer, BigInteger>> lines = new ArrayList<>();

  /** Adds sign × aᵀx ≤ sign × limit. */
  public void add(int sign, Map<Integer, Double> terms, double limit) {
    Map<Integer, BigDecimal> decimals = new TreeMap<>();
    terms.forEach((j, value) -> decimals.put(j, BigDecimal.valueOf(sign * value)));
    decimals.put(LIMIT, BigDecimal.valueOf(sign * limit));
    decimals.put(LIMIT - 1 - lines.size(), BigDecimal.ONE);
    int scale = decimals.values().stream().mapToInt(BigDecimal::scale).max().orElseThrow();
    NavigableMap<Integer, BigInteger> line = new TreeMap<>();
    decimals.forEach((j, value) -> line.put(j, value.setScale(scale).unscaledValue()));
    line.values().removeIf(value -> value.signum() == 0);
    lines.add(line);
  }

  public boolean isIrreduciblyInfeasible() {
    Map<Integer, NavigableMap<Integer, BigInteger>> pivots = new TreeMap<>();
    List<NavigableMap<Integer, BigInteger>> dependencies = new ArrayList<>();
    for (var given : lines.stream().sorted(Comparator.comparingInt(Map::size)).toList()) {
      NavigableMap<Integer, BigInteger> line = given;
      while (pivots.containsKey(line.lastKey())) {
        line = eliminated(line, pivots.get(line.lastKey()));
      }
      if (line.lastKey() > LIMIT) {
        pivots.put(line.lastKey(), line);
      } else {
        dependencies.add(line);
      }
    }
    if (dependencies.size() != 1) {
      return false;
    }
    NavigableMap<Integer, BigInteger> proof = dependencies.get(0);
    return proof.size() == lines.size() + 1
        && proof.lastEntry().getValue().signum() < 0
        && proof.headMap(LIMIT).values().stream().allMatch(weight -> weight.signum() > 0);
  }

  /** A positive multiple of the line, less the multiple of the pivot that clears its last key. */
  private static NavigableMap<Integer, BigInteger> eliminated(
      NavigableMap<Integer, BigInteger> line, NavigableMap<Integer, BigInteger> pivot) {
    BigInteger lead = pivot.lastEntry().getValue();
    BigInteger last = line.lastEntry().getValue();
    BigInteger multiple = lead.signum() > 0 ? last.negate() : last;
    NavigableMap<Integer, BigInteger> sum = new TreeMap<>();
    line.forEach((j, value) -> sum.put(j, value.multiply(lead.abs())));
    pivot.forEach((j, value) -> sum.merge(j, value.multiply(multiple), BigInteger::add));
    sum.values().removeIf(value -> value.signum() == 0);
    BigInteger common = sum.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    sum.replaceAll((j, value) -> value.divide(common));
    return sum;
  }
}
