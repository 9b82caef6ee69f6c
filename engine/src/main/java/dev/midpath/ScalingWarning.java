package dev.midpath;

import dev.midpath.model.ModelData;
import java.util.List;

/**
 * One way in which a model's numbers put accuracy or speed at risk. A model with warnings is solved
 * and checked like any other.
 *
 * @param kind what was found
 * @param count how many numbers, or for a wide row or a big M how many rows, are of this kind
 * @param message a line for people that names the worst of them; its wording may change
 */
public record ScalingWarning(Kind kind, int count, String message) {
  /** The kinds of warning. Sizes are absolute values, and zeros and infinities never count. */
  public enum Kind {
    /** A coefficient below 1e-9, which is often the rounding error of a zero. */
    SMALL_COEFFICIENT,
    /** A coefficient above 1e9. */
    LARGE_COEFFICIENT,
    /** A row whose largest coefficient is over 1e9 times its smallest. */
    WIDE_ROW,
    /**
     * A row in which an integer variable's coefficient is 1e6 times or more that of every
     * continuous one, so that the default integrality tolerance is worth a whole unit of those.
     */
    BIG_M,
    /**
     * A cost or a quadratic term's coefficient below 1e-7, the default tolerance on reduced costs.
     */
    SMALL_COST,
    /** A cost or a quadratic term's coefficient above 1e9. */
    LARGE_COST,
    /** A row limit or bound below 1e-7, the default tolerance on feasibility. */
    SMALL_LIMIT,
    /** A row limit or bound above 1e9, where one rounding error is as large as that tolerance. */
    LARGE_LIMIT
  }

  /** Returns an immutable list with one warning for each kind that the model shows, in order. */
  public static List<ScalingWarning> of(Model model) {
    return new ScalingScan(ModelData.behind(model)).warnings();
  }

  /** Returns the message. */
  @Override
  public String toString() {
    return message;
  }
}
