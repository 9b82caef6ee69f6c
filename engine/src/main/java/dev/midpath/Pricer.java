package dev.midpath;

/**
 * Adds omitted variables that would improve the relaxation, out of a family too large to write
 * down.
 *
 * <p>It adds them to the model in the usual way, with a lower bound of zero, a cost, and terms in
 * the model's rows. It may change nothing else, and must not add a variable twice. By adding none
 * it states that no omitted variable has a positive {@link Prices#gain}; bounds, optimality and
 * infeasibility rest on that.
 */
@FunctionalInterface
public interface Pricer {
  /** Adds some variables of positive {@link Prices#gain} to the model, if there are any. */
  void price(Prices prices);
}
