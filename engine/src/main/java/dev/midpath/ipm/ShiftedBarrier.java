package dev.midpath.ipm;

/**
 * Freund's way to start from a point that is on its bounds, or beyond them.
 *
 * <p>The barriers are x + h · gap, so the shifts follow the gap to zero, and the potential's weight
 * is n + √n. The shifts are the primal side's residuals, which the restoring direction removes.
 */
record ShiftedBarrier(
    Side side, Orthant orthant, Projections projections, Potential line, KnownGap gap) {
  /** One rise of the bound takes at most this share of the gap. */
  private static final double MOST_NARROWING = 0.95;

  /**
   * Freund assumes that the shifts cost less than the gap. Otherwise the bound can hardly rise, and
   * once it gets under this share of the way, it is lowered so as to divide h.
   */
  private static final double BLOCKED = 0.05, RELIEF = 10;

  double weight() {
    return orthant.size() + Math.sqrt(orthant.size());
  }

  /**
   * Raises the bound toward the estimate's, and returns the share of the gap that is left. The
   * shifts shrink with the gap, so x must make room for them, and the potential decides how far.
   */
  double narrow() {
    double share = (gap.value - gap.ofEstimate) / (gap.value + projections.restoringSlope);
    if (!(gap.ofEstimate < gap.value && share > 0)) {
      return 1;
    }
    line.aim(projections.restoring, 0);
    double wanted = Math.min(share, MOST_NARROWING);
    share = line.minimise(weight(), -1, wanted);
    if (share < BLOCKED * wanted) {
      gap.value *= RELIEF;
      gap.forgetBound();
      gap.noteSetback();
      orthant.suspectCeilings();
      return 1;
    }
    side.move(share, projections.restoring);
    gap.ofEstimate += share * projections.restoringSlope;
    gap.value *= 1 - share;
    return 1 - share;
  }

  /**
   * Writes the potential's gradient, projected on the directions that remove the same share of the
   * shifts as of the gap, and returns the objective's slope along it. As Mitchell shows, it
   * combines the affine, the centring and the restoring direction.
   *
   * @param left the share of the shifts that is left since those were found
   */
  double direct(double unit, double left, Iterate direction) {
    double affineSlope = projections.affineSlope;
    double centringSlope = projections.centringSlope;
    double length = left * left * side.price(projections.restoring);
    double pull = unit * weight() - left * side.price(projections.centring);
    double tie = left * projections.restoringSlope + gap.value;
    double descent = (centringSlope * length + tie * pull) / (tie * tie - affineSlope * length);
    double removed = -(descent * affineSlope + centringSlope) / tie;
    // So that a step of one is no longer than Newton's.
    double size = Math.max(1, Math.abs(descent));
    projections.combine(descent / size, 1 / size, left * removed / size, direction);
    return -gap.value * removed / size;
  }
}
