package dev.midpath.model;

import dev.midpath.function.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sum of products of two columns, such as one row holds. Unlike {@link QuadraticTerms} it takes
 * no time or memory by the model's columns, so each row can have its own.
 */
public final class Products {
  /** The first column is never after the second. */
  public record Term(int first, int second, double coefficient) {}

  private final SortedMap<Long, Double> coefficients = new TreeMap<>();

  /** The number of pairs that have had a term. */
  public int size() {
    return coefficients.size();
  }

  /** Adds a term, unless the sum would not be finite. Returns whether it did. */
  public boolean add(int one, int other, double coefficient) {
    long pair = ((long) Math.min(one, other) << Integer.SIZE) | Math.max(one, other);
    double sum = coefficients.getOrDefault(pair, 0.0) + coefficient;
    if (Double.isFinite(sum)) {
      coefficients.put(pair, sum);
    }
    return Double.isFinite(sum);
  }

  /** Those that are not zero, by their first column and then their second. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (Map.Entry<Long, Double> entry : coefficients.entrySet()) {
      long pair = entry.getKey();
      if (entry.getValue() != 0) {
        terms.add(new Term((int) (pair >> Integer.SIZE), (int) pair, entry.getValue()));
      }
    }
    return terms;
  }

  /** Null if the sum is zero. */
  public @Nullable Node toNode() {
    List<Term> terms = terms();
    if (terms.isEmpty()) {
      return null;
    }
    Node.Sum sum = new Node.Sum();
    for (Term term : terms) {
      sum.add(term.coefficient, Node.variable(term.first).times(Node.variable(term.second)));
    }
    return sum.toNode();
  }
}
