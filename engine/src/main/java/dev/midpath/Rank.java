package dev.midpath;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.TreeMap;

/**
 * A linear objective that one stage optimises, and the later ones hold.
 *
 * @param title what the log calls it
 */
record Rank(String title, Expression sum, boolean maximising, double absolute, double relative) {
  /** Those of a model's added objectives, first to last. */
  static List<Rank> of(Model model) {
    return model.objectives().stream()
        .collect(groupingBy(Objective::rank, TreeMap::new, toList()))
        .values()
        .stream()
        .map(Rank::of)
        .toList();
  }

  private static Rank of(List<Objective> members) {
    boolean maximising = members.stream().allMatch(Objective::isMaximising);
    return new Rank(
        members.stream().map(Objective::name).collect(joining(", ")),
        Expression.sum(
            members,
            one ->
                one.expression().times(one.weight() * (one.isMaximising() == maximising ? 1 : -1))),
        maximising,
        members.stream().mapToDouble(Objective::absoluteTolerance).max().orElse(0),
        members.stream().mapToDouble(Objective::relativeTolerance).max().orElse(0));
  }

  boolean isStrict() {
    return absolute == 0 && relative == 0;
  }

  void becomeObjectiveOf(Model model) {
    if (maximising) {
      model.maximise(sum);
    } else {
      model.minimise(sum);
    }
  }

  /**
   * The constraint that the sum is as good as at a point, within the tolerance. The constant stays
   * out of it, where it could round the limit past that point.
   */
  Constraint heldAt(double[] x) {
    double activity = activityAt(x);
    double slack = Math.max(absolute, relative * Math.abs(activity + sum.constant));
    Expression terms = sum.minus(sum.constant);
    return maximising ? terms.atLeast(activity - slack) : terms.atMost(activity + slack);
  }

  double valueAt(double[] x) {
    return activityAt(x) + sum.constant;
  }

  private double activityAt(double[] x) {
    return sum.terms().entrySet().stream()
        .mapToDouble(term -> term.getValue() * x[term.getKey().index()])
        .sum();
  }
}
