package dev.midpath.model;

import dev.midpath.core.Functions;
import dev.midpath.function.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a model's rows and its objective add to their other terms.
 *
 * <p>Solves get the same {@link Functions} for as long as none of them changes, since the solver
 * keeps what it has learnt of them by that identity.
 */
public final class NonlinearTerms {
  private SortedMap<Integer, Node> byRow = new TreeMap<>();

  /** Each is null from a change until it is asked for. */
  private @Nullable Functions stated = Functions.NONE, negated = Functions.NONE;

  NonlinearTerms() {}

  public boolean isEmpty() {
    return byRow.isEmpty();
  }

  /** As they were stated, with the objective's under {@link Functions#OBJECTIVE}. */
  public SortedMap<Integer, Node> byRow() {
    return Collections.unmodifiableSortedMap(byRow);
  }

  public boolean has(int row) {
    return byRow.containsKey(row);
  }

  /** Of a row whose function, if it has one, is a sum of products of two columns. */
  public List<Products.Term> productsOf(int row) {
    Node function = byRow.isEmpty() ? null : byRow.get(row);
    return function == null ? List.of() : Terms.multipliedOut(function).products.terms();
  }

  /** Gives a row, or {@link Functions#OBJECTIVE}, this function or none. */
  public synchronized void set(int row, @Nullable Node function) {
    Node old = function == null ? byRow.remove(row) : byRow.put(row, function);
    if (function != null || old != null) {
      stated = null;
      negated = null;
    }
  }

  /** Threads that solve one model at once all come here, hence the lock. */
  public synchronized Functions toFunctions(boolean negativeObjective) {
    Node objective = negativeObjective ? byRow.get(Functions.OBJECTIVE) : null;
    if (objective == null) {
      stated = stated != null ? stated : isEmpty() ? Functions.NONE : new Functions(byRow);
      return stated;
    }
    if (negated == null) {
      SortedMap<Integer, Node> minimising = new TreeMap<>(byRow);
      minimising.put(Functions.OBJECTIVE, objective.times(-1));
      negated = new Functions(minimising);
    }
    return negated;
  }

  /** Keeps the rows that have a new index. Their functions' columns must all have one. */
  synchronized void keep(int[] newRow, int[] newColumn) {
    SortedMap<Integer, Node> kept = new TreeMap<>();
    byRow.forEach(
        (row, function) -> {
          boolean isObjective = row == Functions.OBJECTIVE;
          if (isObjective || newRow[row] != Serials.ABSENT) {
            boolean moves = Arrays.stream(function.columns()).anyMatch(j -> newColumn[j] != j);
            kept.put(
                isObjective ? Functions.OBJECTIVE : newRow[row],
                moves ? function.renumbered(j -> newColumn[j]) : function);
          }
        });
    if (!kept.equals(byRow)) {
      byRow = kept;
      stated = null;
      negated = null;
    }
  }
}
