package dev.midpath.model;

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
public final class TermList<V> {
  /** A shorter list is copied without looking for repeated variables. */
  private static final int MERGE_FROM = 128;

  private static final int LEAST_CAPACITY = 4;

  private static final class Store<V> {
    final V[] variables;
    final double[] coefficients;
    final AtomicInteger claimed = new AtomicInteger();

    @SuppressWarnings("unchecked") // The array never leaves this class.
    Store(int capacity) {
      variables = (V[]) new Object[capacity];
      coefficients = new double[capacity];
    }

    void put(int place, double coefficient, V variable) {
      coefficients[place] = coefficient;
      variables[place] = variable;
    }
  }

  public final int size;
  private final Store<V> store;

  public TermList() {
    this(new Store<>(0), 0);
  }

  private TermList(Store<V> store, int size) {
    this.store = store;
    this.size = size;
  }

  public V variable(int k) {
    return store.variables[k];
  }

  public double coefficient(int k) {
    return store.coefficients[k];
  }

  public TermList<V> plus(double coefficient, V variable) {
    TermList<V> base = claim(1);
    base.store.put(base.size, coefficient, variable);
    return new TermList<>(base.store, base.size + 1);
  }

  public TermList<V> plus(double factor, TermList<V> other) {
    if (other.size == 0) {
      return this;
    }
    TermList<V> base = claim(other.size);
    for (int k = 0; k < other.size; k++) {
      base.store.put(base.size + k, factor * other.coefficient(k), other.variable(k));
    }
    return new TermList<>(base.store, base.size + other.size);
  }

  /** An equal list, with room for more terms behind it that belongs to the caller. */
  private TermList<V> claim(int room) {
    if (room <= store.variables.length - size && store.claimed.compareAndSet(size, size + room)) {
      return this;
    }
    TermList<V> copy = size < MERGE_FROM ? copied(room) : merged(room);
    copy.store.claimed.set(copy.size + room);
    return copy;
  }

  private TermList<V> copied(int room) {
    Store<V> copy = new Store<>(Math.max(LEAST_CAPACITY, 2 * size + room));
    System.arraycopy(store.variables, 0, copy.variables, 0, size);
    System.arraycopy(store.coefficients, 0, copy.coefficients, 0, size);
    return new TermList<>(copy, size);
  }

  private TermList<V> merged(int room) {
    Map<V, Double> sums = new LinkedHashMap<>();
    for (int k = 0; k < size; k++) {
      sums.merge(variable(k), coefficient(k), Double::sum);
    }
    Store<V> copy = new Store<>(2 * sums.size() + room);
    int count = 0;
    for (Map.Entry<V, Double> term : sums.entrySet()) {
      copy.put(count++, term.getValue(), term.getKey());
    }
    return new TermList<>(copy, count);
  }
}
