package dev.midpath.propagate;

import dev.midpath.core.Gates;
import dev.midpath.core.Implications;
import dev.midpath.core.Problem;
import dev.midpath.core.WorkMeter;
import java.util.Arrays;

/**
 * The binaries that switch columns off: while its literal holds, such a column has one value.
 *
 * <p>They are found by propagating each value of each binary, so a switch may act through a row of
 * two, a shared capacity, a chain of rows or a gate.
 */
public final class Switches {
  public static final int NONE = -1;

  private static final double WORK_PER_ENTRY = 100, LEAST_WORK = 1e6;

  /** By column: the literal of {@link Implications} that fixes it, or {@link #NONE}. */
  public final int[] literal;

  /** By column: the value at which that fixes it. */
  public final double[] value;

  public Switches(Problem problem, Gates gates, double tolerance, WorkMeter meter) {
    literal = new int[problem.columns()];
    value = new double[problem.columns()];
    Arrays.fill(literal, NONE);
    for (int k = 0; k < gates.count(); k++) {
      literal[gates.column()[k]] = gates.literal()[k];
    }
    double limit = meter.total() + LEAST_WORK + WORK_PER_ENTRY * problem.matrix.nonzeros();
    Domain domain = Domain.exact(new Sides(problem), row -> tolerance, null, meter);
    if (!domain.propagate()) {
      return;
    }
    // A column that is nonzero only with its binary at one is by far the commonest kind.
    for (int end = 0; end <= 1; end++) {
      for (int j : problem.integerColumns()) {
        if (domain.lower[j] == 0 && domain.upper[j] == 1 && meter.total() < limit) {
          probe(domain, j, end);
        }
      }
    }
  }

  /** The literal that fixes all these columns, or {@link #NONE}. */
  public int commonLiteral(int[] columns) {
    int first = literal[columns[0]];
    return Arrays.stream(columns).allMatch(j -> literal[j] == first) ? first : NONE;
  }

  private void probe(Domain domain, int binary, int end) {
    domain.descend();
    domain.fix(binary, end);
    boolean holds = domain.propagate();
    for (int change = 0; holds && change < domain.changes(); change++) {
      int j = domain.changedSlot(change) >> 1;
      if (j != binary && literal[j] == NONE && domain.isFixed(j)) {
        literal[j] = Implications.literal(binary, end == 1);
        value[j] = domain.lower[j];
      }
    }
    domain.backtrack(0);
  }
}
