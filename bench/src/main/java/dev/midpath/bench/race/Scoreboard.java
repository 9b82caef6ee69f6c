package dev.midpath.bench.race;

import dev.midpath.bench.support.GeometricMean;
import dev.midpath.bench.support.Table;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Prints a race: a line for each heat as it ends, and then the means. */
final class Scoreboard {
  /** Keeps the models that take a moment from deciding the mean of the times. */
  private static final double SHIFT_SECONDS = 1;

  private final PrintWriter out;
  private final Race race;
  private final Table table;
  private final GeometricMean time = new GeometricMean();

  Scoreboard(PrintWriter out, Race race, Collection<String> models) {
    this.out = out;
    this.race = race;
    out.println("Midpath against " + race.peer() + ": " + race.clock());
    out.println(race.machine());
    out.println();
    table =
        new Table(
            out, models, "model", "seconds", "peer", "ratio", "simplex", "peer", "ipm", "peer",
            "nodes", "peer");
  }

  void add(Heat heat) {
    Attempt ours = heat.midpath();
    Attempt theirs = heat.peer();
    table.row(
        heat.model(),
        ours.seconds(),
        theirs.seconds(),
        heat.comparable() ? time.add(ours.seconds(), theirs.seconds()) : Double.NaN,
        ours.simplexIterations(),
        theirs.simplexIterations(),
        ours.ipmIterations(),
        theirs.ipmIterations(),
        ours.nodes(),
        theirs.nodes(),
        heat.remarks());
  }

  void summarise() {
    out.println();
    out.println(
        "Solved of "
            + race.heats().size()
            + ": Midpath "
            + count(heat -> heat.midpath().solved())
            + ", peer "
            + count(heat -> heat.peer().solved()));
    out.println(
        "Of those, not against a known answer: Midpath "
            + count(Heat::midpathIsRight)
            + ", peer "
            + count(Heat::peerIsRight));
    out.println("Models with a disagreement: " + count(heat -> !heat.disagreements().isEmpty()));
    out.println("Geometric means of Midpath / peer, where both solved and agree");
    out.println("  time                " + time);
    out.println("  simplex iterations  " + meanRatio(Attempt::simplexIterations));
    out.println("  ipm iterations      " + meanRatio(Attempt::ipmIterations));
    out.println("  nodes               " + meanRatio(Attempt::nodes));
    double ours = shiftedMean(Heat::midpath);
    double theirs = shiftedMean(Heat::peer);
    out.println("Geometric mean time, shifted by 1 s, with the unsolved at the limit");
    out.println(
        "  Midpath "
            + Table.figure(ours)
            + " s, peer "
            + Table.figure(theirs)
            + " s, ratio "
            + Table.figure(ours / theirs));
  }

  private long count(Predicate<Heat> condition) {
    return race.heats().stream().filter(condition).count();
  }

  private GeometricMean meanRatio(ToDoubleFunction<Attempt> effort) {
    GeometricMean mean = new GeometricMean();
    for (Heat heat : race.heats()) {
      if (heat.comparable()) {
        mean.add(effort.applyAsDouble(heat.midpath()), effort.applyAsDouble(heat.peer()));
      }
    }
    return mean;
  }

  /** A model that the peer could not run at all would be an unearned win, and is left out. */
  private double shiftedMean(Function<Heat, Attempt> side) {
    GeometricMean mean = new GeometricMean();
    for (Heat heat : race.heats()) {
      if (!heat.peer().status().equals(Attempt.ERROR)) {
        mean.add(race.chargedSeconds(side.apply(heat)) + SHIFT_SECONDS, 1);
      }
    }
    return mean.value() - SHIFT_SECONDS;
  }
}
