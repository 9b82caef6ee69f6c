package dev.midpath.combinatorial;

/** The cost of joining two things, which are numbered from zero. */
@FunctionalInterface
public interface Costs {
  /** Returns the cost. It is asked for again and again, and must be quick and always the same. */
  double between(int one, int other);
}
