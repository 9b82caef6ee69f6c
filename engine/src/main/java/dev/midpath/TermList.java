package dev.midpath;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An immutable list of terms to which appending takes amortised constant time.
 *
 * <p>A list is a prefix of arrays that it may share with longer lists. The first to append to it
 * claims the room behind that prefix; any other has to copy. Copying sums the terms of each
 * variable, so that a recurrence such as e = e + 0.1 e does not double in length at each step.
 */
final class TermList {
  static final TermList EMPTY = new TermList(new Store(0), 0);

  /** A shorter list is copied without looking for repeated variables. */
  private static final int MERGE_FROM = 128;

  private static final int LEAST_CAPACITY = 4;

  private static final class Store {
    final Variable[] variables;
    final double[] coefficients;
    final AtomicInteger claimed = new AtomicInteger();

    Store(int capacity) {
      variables = new Variable[capacity];
      coefficients = new double[capacity];
    }

    void put(int place, double coefficient, Variable variable) {
      coefficients[place] = coefficient;
      variables[place] = variable;
    }
  }

  final int size;
  private final Store store;

  private TermList(Store store, int size) {
    this.store = store;
    this.size = size;
  }

  Variable variable(int k) {
    return store.variables[k];
  }

  double coefficient(int k) {
    return store.coefficients[k];
  }

  TermList plus(double coefficient, Variable variable) {
    TermList base = claim(1);
    base.store.put(base.size, coefficient, variable);
    return new TermList(base.store, base.size + 1);
  }

  TermList plus(double factor, TermList other) {
    if (other.size == 0) {
      return this;
    }
    TermList base = claim(other.size);
    for (int k = 0; k < other.size; k++) {
      base.store.put(base.size + k, factor * other.coefficient(k), other.variable(k));
    }
    return new TermList(base.store, base.size + other.size);
  }

  /** An equal list, with room for more terms behind it that belongs to the caller. */
  private TermList claim(int room) {
    if (room <= store.variables.length - size && store.claimed.compareAndSet(size, size + room)) {
      return this;
    }
    TermList copy = size < MERGE_FROM ? copied(room) : merged(room);
    copy.store.claimed.set(copy.size + room);
    return copy;
  }

  private TermList copied(int room) {
    Store copy = new Store(Math.max(LEAST_CAPACITY, 2 * size + room));
    System.arraycopy(store.variables, 0, copy.variables, 0, size);
    System.arraycopy(store.coefficients, 0, copy.coefficients, 0, size);
    return new TermList(copy, size);
  }

  private TermList merged(int room) {
    Map<Variable, Double> sums = new LinkedHashMap<>();
    for (int k = 0; k < size; k++) {
      sums.merge(variable(k), coefficient(k), Double::sum);
    }
    Store copy = new Store(2 * sums.size() + room);
    int count = 0;
    for (Map.Entry<Variable, Double> term : sums.entrySet()) {
      copy.put(count++, term.getValue(), term.getKey());
    }
    return new TermList(copy, count);
  }
}
