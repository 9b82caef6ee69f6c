package dev.midpath.mip;

import dev.midpath.core.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the stages of one search have learnt so far. Each takes it up, and adds to it. */
public final class Legacy {
  public @Nullable Solution incumbent;
  public double bound = Double.NEGATIVE_INFINITY;

  /** The counted work of all stages, and of their presolves. */
  public double work;

  /** How much better than the values fixed for them the solved components might be. */
  public double componentGap;

  int stages;
  boolean wasCut;

  /** The last stage's pseudocosts, and the original of each of its columns. */
  private Pseudocosts pseudocosts = new Pseudocosts(0);

  private int[] originals = new int[0];

  /** For a problem on the same columns as the one whose pseudocosts these are. */
  static Legacy forSubproblem(Pseudocosts parent, Problem problem) {
    Legacy legacy = new Legacy();
    legacy.pseudocosts = parent;
    legacy.originals = IntStream.range(0, problem.columns()).toArray();
    return legacy;
  }

  void keep(Pseudocosts learnt, Stage stage) {
    pseudocosts = learnt;
    originals = new int[stage.problem().columns()];
    Arrays.setAll(originals, stage.origin()::originalColumn);
  }

  /** Presolve keeps the order of the columns, so one walk pairs the old with the new. */
  void teach(Pseudocosts learner, Stage stage) {
    int old = 0;
    for (int j : stage.problem().integerColumns()) {
      int original = stage.origin().originalColumn(j);
      while (old < originals.length && originals[old] < original) {
        old++;
      }
      if (old < originals.length && originals[old] == original) {
        learner.inherit(j, pseudocosts, old);
      }
    }
  }
}
