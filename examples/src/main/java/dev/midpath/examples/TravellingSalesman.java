package dev.midpath.examples;

import dev.midpath.Callbacks;
import dev.midpath.Constraint;
import dev.midpath.Expression;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.RelaxedPoint;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Lazy rows: the shortest round trip through some towns, after Dantzig, Fulkerson and Johnson.
 *
 * <p>The model says only that two roads meet at each town, which allows several separate loops. The
 * rows that forbid them, one for every set of towns, are far too many to write down, so a separator
 * supplies those that a point violates.
 */
public final class TravellingSalesman {
  static final double[][] TOWNS = {
    {5, 8}, {12, 3}, {14, 15}, {3, 19}, {48, 6}, {55, 14}, {60, 2}, {33, 30},
    {8, 52}, {16, 60}, {20, 47}, {52, 50}, {61, 58}, {64, 44}, {37, 36}, {28, 38}
  };

  /** A road that is used less than this counts as unused. */
  private static final double USED = 0.01;

  private record Road(int one, int other, Variable used) {}

  private final Model model = new Model();
  private final List<Road> roads = new ArrayList<>();

  private TravellingSalesman() {
    for (int town = 0; town < TOWNS.length; town++) {
      model.addRow("town " + town).equalTo(2);
      for (int earlier = 0; earlier < town; earlier++) {
        Variable used = model.addBinary(earlier + "-" + town).cost(distance(earlier, town));
        model.row(earlier).term(1, used);
        model.row(town).term(1, used);
        roads.add(new Road(earlier, town, used));
      }
    }
  }

  /** Prints the length of the shortest trip, and its towns. */
  public static void main(String[] arguments) {
    new TravellingSalesman().run();
  }

  static double distance(int one, int other) {
    return Math.hypot(TOWNS[one][0] - TOWNS[other][0], TOWNS[one][1] - TOWNS[other][1]);
  }

  private void run() {
    Callbacks callbacks = Callbacks.none().withLazyRows(this::subtourRows);
    Result result = new Solver(Options.defaults().gap(0)).solve(model, callbacks);
    System.out.printf(Locale.ROOT, "%s, length %.2f%n", result.status(), result.objective());
    System.out.println(reach(0, result::value, new LinkedHashSet<>()));
  }

  /** For each group of towns that is cut off from the others: two roads at least must leave it. */
  private List<Constraint> subtourRows(RelaxedPoint point) {
    List<Constraint> rows = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int town = 0; town < TOWNS.length; town++) {
      Set<Integer> group = reach(town, point::value, new HashSet<>());
      if (seen.addAll(group) && group.size() < TOWNS.length) {
        List<Variable> leaving =
            roads.stream()
                .filter(road -> group.contains(road.one) != group.contains(road.other))
                .map(Road::used)
                .toList();
        rows.add(Expression.sum(leaving).atLeast(2));
      }
    }
    return rows;
  }

  /** Adds the towns that used roads lead to, depth first, which follows a loop around. */
  private Set<Integer> reach(int town, ToDoubleFunction<Variable> value, Set<Integer> reached) {
    if (reached.add(town)) {
      for (Road road : roads) {
        if ((road.one == town || road.other == town) && value.applyAsDouble(road.used) > USED) {
          reach(road.one + road.other - town, value, reached);
        }
      }
    }
    return reached;
  }
}
