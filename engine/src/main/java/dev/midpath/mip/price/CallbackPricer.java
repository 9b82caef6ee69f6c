package dev.midpath.mip.price;

import dev.midpath.core.Extension;
import dev.midpath.core.Oracle;
import dev.midpath.core.Problem;
import dev.midpath.core.SparseRow;
import dev.midpath.mip.relax.Relaxation;
import dev.midpath.mip.search.Pricer;
import dev.midpath.mip.search.RoundLog;
import dev.midpath.mip.search.SearchView;
import dev.midpath.propagate.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows the relaxation's duals to the user's pricers. The problem is never presolved. */
public final class CallbackPricer implements Pricer {
  private final SearchView search;
  private final Oracle oracle;
  private final RoundLog log;
  private final Relaxation lp;

  /** How many columns the last call added. */
  private int added;

  public CallbackPricer(SearchView search, Oracle oracle, RoundLog log) {
    this.search = search;
    this.oracle = oracle;
    this.log = log;
    lp = search.relaxation();
  }

  @Override
  public @Nullable Problem price(boolean isRay) {
    if (added > 0 && lp.phaseOneIterations() >= 0 && search.depth() == 0) {
      search
          .run()
          .log()
          .line("Phase I: %d iterations for %d columns", lp.phaseOneIterations(), added);
    }
    Problem stated = lp.stated();
    List<Object> sources = new ArrayList<>();
    for (int k = 0; k < lp.cuts(); k++) {
      sources.add(Objects.requireNonNull(lp.pool().source(lp.cutAt(k))));
    }
    Domain domain = search.domain();
    List<Oracle.Term> terms =
        oracle.price(usableDuals(isRay), sources, isRay ? 0 : 1, domain.lower, domain.upper);
    added = oracle.stated().columns() - stated.columns();
    if (added == 0) {
      return null;
    }
    terms.stream().collect(Collectors.groupingBy(Oracle.Term::place)).forEach(this::extend);
    lp.noteSeparation(added, 1);
    log.endRound(added + " columns");
    return new Extension(stated).addColumnsOf(oracle.stated(), stated.columns()).toProblem();
  }

  /** A bound takes a multiplier of a missing limit as zero, so the omitted columns must too. */
  private double[] usableDuals(boolean isRay) {
    Problem stated = lp.stated();
    double[] y = Arrays.copyOf(lp.duals(), stated.rows() + lp.cuts());
    double scale = isRay ? Arrays.stream(y).map(Math::abs).max().orElse(1) : 1;
    for (int i = 0; i < y.length; i++) {
      int slot = i < stated.rows() ? -1 : lp.cutAt(i - stated.rows());
      double lower = slot < 0 ? stated.rowLower[i] : lp.pool().lower(slot);
      double upper = slot < 0 ? stated.rowUpper[i] : lp.pool().upper(slot);
      y[i] = y[i] != 0 && Double.isFinite(y[i] > 0 ? lower : upper) ? y[i] / scale : 0;
    }
    return y;
  }

  private void extend(int place, List<Oracle.Term> terms) {
    int slot = lp.cutAt(place);
    SparseRow row = lp.pool().row(slot).row();
    int length = row.columns().length;
    int[] columns = Arrays.copyOf(row.columns(), length + terms.size());
    double[] values = Arrays.copyOf(row.values(), columns.length);
    for (Oracle.Term term : terms) {
      columns[length] = term.column();
      values[length++] = term.value();
    }
    SparseRow longer = SparseRow.of(columns, values, row.lower(), row.upper());
    lp.pool().replace(slot, longer.columns(), longer.values(), longer.columns().length);
  }
}
