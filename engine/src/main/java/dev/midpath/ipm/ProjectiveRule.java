package dev.midpath.ipm;

import dev.midpath.option.DualUpdate;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import dev.midpath.option.Toggle;
import org.jspecify.annotations.Nullable;

/**
 * Karmarkar's projective method in standard form, on either {@link Side} of an LP.
 *
 * <p>Each iteration looks for a better bound, and then lowers the potential (n + 1) ln(gap) − Σ ln
 * x along Karmarkar's direction. Until there is a bound, a guess at the gap stands in for one.
 *
 * <p>In Phase I the residuals are the column of an artificial variable. Its cost is raised whenever
 * a bound shows it to be too low, and it leaves as soon as one step can remove it. It cannot simply
 * be minimised first, since many LPs have no interior for that to end in. Its column is dense, and
 * enters the projections by a rank-one update. A {@link ShiftedBarrier} needs no Phase I.
 */
final class ProjectiveRule implements StepRule {
  /** Phase I ends if the step that removes the residuals leaves this share of every variable. */
  private static final double LEAST_LEFT = 0.05;

  /** The artificial's cost begins at this much for each unit of a residual. */
  private static final double FIRST_PENALTY = 10;

  private static final double PENALTY_GROWTH = 10;

  /** Residuals that are this small for each variable are rounding, and need no Phase I. */
  private static final double ROUNDING = 1e-14;

  /** To remove rounding errors, a step may take this share of the way to the boundary. */
  private static final double CLEANING_SHARE = 0.3;

  /** Phase I begins again for errors of some size, if a step removes less than this share. */
  private static final double LEAST_CLEANING = 0.1, LEAST_ERROR = 1e-8;

  /** A step of one is Newton's. A far longer one follows a direction that is mostly error. */
  private static final double LONGEST_STEP = 2;

  /** New variables are factored at this share of μ, so that the others make way for them. */
  private static final double ENTERING_SIZE = 0.01;

  /** One bound can show no smaller a share of the gap than this. */
  private static final double LEAST_GAP = 1e-12;

  private static final int[] NO_BARRIERS = {};

  /** Whether the last iteration found a better bound, so that the estimate is worth a look. */
  boolean hasNewBound;

  /** The iterations since the last start that began in Phase I. */
  int phaseOneIterations;

  final Side side;
  final Orthant orthant;
  final @Nullable ShiftedBarrier shifts;

  private final DualUpdate update;
  private final Projections projections;
  private final BoundSearch bounds;
  private final Potential line;
  private final KnownGap gap = new KnownGap();
  private final Iterate direction;

  /** The last direction on the method's side, and the last change of the estimate. */
  private final Iterate taken;

  /** Each variable of the orthant times its multiplier in the estimate. */
  private final double[] products;

  /** The cost of the artificial. */
  private double penalty;

  /** The barriers whose variables are new, and wait at zero for the first step. */
  private int[] entering = NO_BARRIERS;

  /** The shares of the residuals that the affine and the centring direction remove in Phase I. */
  private double affineShare, centringShare;

  ProjectiveRule(InteriorParts parts, boolean isDual, Settings settings) {
    side = isDual ? new Side.Dual(parts) : new Side.Primal(parts);
    update = settings.get(OptionTable.DUAL_UPDATE);
    orthant = new Orthant(side);
    projections = new Projections(parts, side, orthant);
    bounds = new BoundSearch(orthant.capacity());
    line = new Potential(orthant);
    direction = parts.newIterate();
    taken = parts.newIterate();
    products = new double[orthant.capacity()];
    shifts =
        !isDual && settings.get(OptionTable.SHIFTED_BARRIER) == Toggle.ON
            ? new ShiftedBarrier(side, orthant, projections, line, gap)
            : null;
  }

  @Override
  public void begin() {
    prepare(NO_BARRIERS);
    double guess = side.residuals.complementarity * weight();
    gap.reset(guess > 0 ? guess : 1, false);
    addArtificial(gap.value);
  }

  /**
   * Begins at a point of a {@link ProjectiveRestart}.
   *
   * @param proved whether the gap is to a known bound
   */
  void resume(double firstGap, boolean proved, int[] newBarriers) {
    prepare(newBarriers);
    gap.reset(firstGap, proved);
    addArtificial(2 * gap.value / weight());
  }

  private void prepare(int[] newBarriers) {
    projections.reset();
    orthant.placeCeilings();
    orthant.hasArtificial = false;
    entering = newBarriers;
    hasNewBound = false;
    phaseOneIterations = 0;
    penalty = 0;
    taken.clear();
  }

  private void addArtificial(double leastReducedCost) {
    double infeasibility = side.infeasibility();
    if (shifts == null && infeasibility > ROUNDING * orthant.size()) {
      orthant.hasArtificial = true;
      penalty =
          Math.max(0, side.price(side.point))
              + Math.max(leastReducedCost, FIRST_PENALTY * infeasibility);
      gap.value += penalty;
    }
  }

  private double weight() {
    return orthant.size() + 1;
  }

  @Override
  public boolean advance() {
    double unit = gap.value / weight();
    for (int p : entering) {
      side.positive(side.point)[p] = ENTERING_SIZE * Math.min(1, unit);
    }
    if (!projections.factor(unit)) {
      return false;
    }
    hasNewBound = false;
    if (entering.length > 0) {
      enter();
    } else {
      projections.project();
      step(unit);
    }
    side.residuals.update();
    gap.endIteration();
    return true;
  }

  /** Makes the new variables positive, by as much as the potential likes. */
  private void enter() {
    projections.raise(entering, direction);
    for (int p : entering) {
      side.positive(side.point)[p] = 0;
    }
    entering = NO_BARRIERS;
    searchLine(0, side.slope(direction), weight());
  }

  private void step(double unit) {
    line.aim(projections.restoring, 0);
    double reach = line.boundary();
    phaseOneIterations += orthant.hasArtificial ? 1 : 0;
    if (orthant.hasArtificial && reach * (1 - LEAST_LEFT) >= 1) {
      projections.combine(0, 0, 1, direction);
      move(1, 1, projections.restoringSlope - penalty);
      orthant.hasArtificial = false;
      return;
    }
    boolean isFeasible = shifts == null && !orthant.hasArtificial;
    double cleaning = isFeasible ? Math.min(1, CLEANING_SHARE * reach) : 0;
    if (isFeasible && hasDrifted(cleaning)) {
      addArtificial(gap.value);
      gap.forgetBound();
      gap.noteSetback();
      return;
    }
    scale(unit);
    if (!seekBound(unit)) {
      return;
    }
    if (shifts == null) {
      side.move(cleaning, projections.restoring);
      followKarmarkar(unit);
    } else {
      searchLine(0, shifts.direct(unit, shifts.narrow(), direction), shifts.weight());
    }
  }

  private void followKarmarkar(double unit) {
    double centring = bounds.centringWeight(gap.value / unit);
    double removed = affineShare + centring * centringShare;
    projections.combine(1, centring, removed, direction);
    double slope =
        projections.affineSlope
            + centring * projections.centringSlope
            + removed * (projections.restoringSlope - penalty);
    searchLine(removed, slope, weight());
  }

  /** Whether errors have grown beyond what can be removed on the way. */
  private boolean hasDrifted(double cleaning) {
    boolean hidesGap = cleaning < 1 && Math.abs(projections.restoringSlope) > gap.value;
    return (cleaning < LEAST_CLEANING || hidesGap) && side.infeasibility() > LEAST_ERROR;
  }

  /**
   * Fills in Pc and e − Pe. With the artificial, the restoring direction keeps the equations too.
   */
  private void scale(double unit) {
    double length = unit + side.price(projections.restoring);
    affineShare = orthant.hasArtificial ? (penalty - projections.restoringSlope) / length : 0;
    centringShare = orthant.hasArtificial ? -(unit + side.price(projections.centring)) / length : 0;
    projections.combine(1, 0, affineShare, direction);
    line.aim(direction, affineShare);
    for (int k = 0; k < orthant.size(); k++) {
      bounds.p[k] = -line.rate(k);
    }
    projections.combine(0, 1, centringShare, direction);
    line.aim(direction, centringShare);
    for (int k = 0; k < orthant.size(); k++) {
      bounds.r[k] = 1 - line.rate(k);
    }
    bounds.load(orthant.size());
  }

  /** The dual update. False if it led to a change of the problem, which voids the projections. */
  private boolean seekBound(double unit) {
    double found = unit * bounds.find(update, gap.value / unit);
    if (!(found >= -LEAST_GAP * gap.value)) {
      return true;
    }
    found = Math.max(found, LEAST_GAP * gap.value);
    double m = bounds.multiplier;
    projections.combine(1, m, affineShare + m * centringShare, direction);
    found -= shifts != null ? side.price(direction) : 0;
    if (!(found < gap.ofEstimate)) {
      return true;
    }
    gap.ofEstimate = found;
    adoptEstimate(unit, m);
    if (gap.isProved && found >= gap.value) {
      return true;
    }
    double loss = widenArtificials();
    gap.ofEstimate += loss;
    // Behind shifted barriers the bound can only rise as the shifts give way.
    gap.value = shifts != null ? Math.max(gap.value, gap.ofEstimate) : gap.ofEstimate;
    gap.isProved = true;
    hasNewBound = loss == 0;
    return hasNewBound;
  }

  private void adoptEstimate(double unit, double m) {
    double[] estimate = side.estimate(side.point);
    for (int i = 0; i < estimate.length; i++) {
      side.estimate(taken)[i] = side.estimate(direction)[i] - estimate[i];
      estimate[i] = side.estimate(direction)[i];
    }
    for (int k = 0; k < orthant.size(); k++) {
      products[k] = unit * Math.max(0, bounds.p[k] + m * bounds.r[k]);
    }
    for (int p = 0; p < side.barriers.count; p++) {
      side.multipliers(side.point)[p] = products[p] / side.positive(side.point)[p];
    }
  }

  /** Raises the artificial's cost or the ceilings if they bind, and returns the bound's loss. */
  private double widenArtificials() {
    double loss = 0;
    // No optimal multipliers then price the artificial at under half of its cost.
    if (orthant.hasArtificial && penalty > 2 * gap.ofEstimate) {
      loss = (PENALTY_GROWTH - 1) * penalty;
      penalty += loss;
      orthant.suspectCeilings();
    }
    loss += orthant.raiseBindingCeilings(products);
    if (loss > 0) {
      gap.noteSetback();
    }
    return loss;
  }

  private void searchLine(double removed, double slope, double weight) {
    line.aim(direction, removed);
    double boundary = Math.min(LONGEST_STEP, line.boundary());
    double attained = slope < 0 ? gap.value / -slope : Double.POSITIVE_INFINITY;
    // A step may pass the bound, which closes a node if that is its cutoff. A shift must not.
    double length =
        attained < boundary
            ? Math.min(shifts != null ? attained : 2 * attained, (attained + boundary) / 2)
            : line.minimise(weight, slope / gap.value, boundary * (1 - ROUNDING));
    projections.adaptTo(direction);
    move(length, removed, slope);
  }

  private void move(double length, double removed, double slope) {
    side.move(length, direction);
    System.arraycopy(side.free(direction), 0, side.free(taken), 0, side.free(taken).length);
    penalty *= 1 - length * removed;
    gap.follow(length, length * slope);
  }

  @Override
  public boolean stalled() {
    return gap.stalled() || !Double.isFinite(side.objective());
  }

  @Override
  public Iterate direction() {
    return taken;
  }

  @Override
  public double primalStep() {
    return 0;
  }

  @Override
  public double dualStep() {
    return 0;
  }
}
