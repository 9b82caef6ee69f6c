package dev.midpath.ojalgo;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Variable;

/**
 * A model's limits of size 1e20 or more, which are finite to ojAlgo and infinite to Midpath.
 *
 * <p>Most stand for no limit, and leaving them out relaxes the model. An optimum that keeps to them
 * is then right, and so is infeasibility, but a ray proves nothing.
 */
final class HugeLimits {
  private static final double HUGE = 1e20;

  private final List<Variable> variables;
  private final List<Expression> rows;

  HugeLimits(ExpressionsBasedModel model) {
    variables = model.getVariables();
    rows = model.constraints().filter(HugeLimits::hasOne).toList();
  }

  boolean exist() {
    return entities().anyMatch(HugeLimits::hasOne);
  }

  /** Whether one demands a huge value, which to Midpath nothing can meet. */
  boolean demandHugeValue() {
    return entities()
        .anyMatch(
            entity -> Translation.lower(entity) >= HUGE || Translation.upper(entity) <= -HUGE);
  }

  boolean areKeptBy(double[] values) {
    return IntStream.range(0, values.length).allMatch(j -> isKept(variables.get(j), values[j]))
        && rows.stream().allMatch(row -> isKept(row, activity(row, values)));
  }

  private Stream<ModelEntity<?>> entities() {
    return Stream.concat(variables.stream(), rows.stream());
  }

  private static double activity(Expression row, double[] values) {
    return row.getLinearEntrySet().stream()
        .mapToDouble(term -> term.getValue().doubleValue() * values[term.getKey().index])
        .sum();
  }

  private static boolean isKept(ModelEntity<?> entity, double value) {
    return !(isHuge(entity.getLowerLimit()) && value < Translation.lower(entity))
        && !(isHuge(entity.getUpperLimit()) && value > Translation.upper(entity));
  }

  private static boolean hasOne(ModelEntity<?> entity) {
    return isHuge(entity.getLowerLimit()) || isHuge(entity.getUpperLimit());
  }

  private static boolean isHuge(@Nullable BigDecimal limit) {
    return limit != null && Math.abs(limit.doubleValue()) >= HUGE;
  }
}
