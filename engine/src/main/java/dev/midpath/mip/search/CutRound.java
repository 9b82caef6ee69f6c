package dev.midpath.mip.search;

import dev.midpath.core.Renumbering;
import dev.midpath.mip.relax.CutKind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the cuts of one round at a root were found, in the rows and columns of the model as given. It
 * holds no cut, since nothing says that one outlives a change of the model.
 *
 * @param columns those that were not zero at the point that was cut off
 * @param values the point's values in them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CutRound(int[] columns, double[] values, List<Recipe> recipes) {
  /** What a family was given to make one cut. It is known by its identity. */
  public static final class Recipe {
    public final CutKind kind;

    /** The number of its round in the solve that found it. */
    public final int round;

    /** Each term of the sum that the cut came from is a weight times a row, or an earlier cut. */
    public final int[] rows;

    public final @Nullable Recipe[] parents;
    public final double[] weights;

    /** The cut's own columns, for a kind that comes from no sum. */
    public final int[] columns;

    public Recipe(
        CutKind kind,
        int round,
        int[] rows,
        @Nullable Recipe[] parents,
        double[] weights,
        int[] columns) {
      this.kind = kind;
      this.round = round;
      this.rows = rows;
      this.parents = parents;
      this.weights = weights;
      this.columns = columns;
    }
  }

  public CutRound with(List<Recipe> others) {
    return new CutRound(columns, values, others);
  }

  /** Takes the {@link Renumbering#places} of the model's rows and columns. */
  void renumber(int[] rowPlaces, int[] columnPlaces) {
    move(columns, columnPlaces);
    for (Recipe recipe : recipes) {
      move(recipe.rows, rowPlaces);
      move(recipe.columns, columnPlaces);
    }
  }

  private static void move(int[] indices, int[] places) {
    Arrays.setAll(indices, k -> Renumbering.placeOf(indices[k], places));
  }
}
