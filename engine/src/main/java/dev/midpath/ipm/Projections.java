package dev.midpath.ipm;

import dev.midpath.core.Deadline;
import java.util.Arrays;

/**
 * The three directions of which every projective step is made, from one factorisation.
 *
 * <p>Scale the {@link Orthant} so that the iterate is all ones, e, and the objective by a unit μ,
 * and let P project onto the directions that keep the equations. The affine direction is −Pc, the
 * centring direction is Pe, and the restoring direction is the shortest that removes the residuals.
 * Each is a Newton direction at a point whose multipliers are μ over the variables, so the {@link
 * NewtonSystem} finds them on either {@link Side}.
 */
final class Projections {
  /**
   * A free column gets the Θ of one that is so many times its size. Steps can be longer than
   * Newton's, so it must be nearer to free than the primal-dual method needs.
   */
  private static final double FREE_SCALE = 100;

  /**
   * The primal-dual method passes in a step or two through the last digits, where Θ spans more than
   * doubles hold. This method lingers there, so it caps Θ far lower.
   */
  private static final double FIRST_PROXIMAL = 1e-5;

  /** Its multipliers are whole, and not changes of the estimate. */
  final Iterate affine;

  final Iterate centring;
  final Iterate restoring;

  /** The change of the objective along each. */
  double affineSlope, centringSlope, restoringSlope;

  private final Side side;
  private final Orthant orthant;
  private final Iterate centred;
  private final Residuals rhs;
  private final NewtonSystem newton;
  private final KktSystem kkt;
  private final Deadline deadline;
  private final double[] target;

  Projections(InteriorParts parts, Side side, Orthant orthant) {
    this.side = side;
    this.orthant = orthant;
    kkt = parts.kkt();
    deadline = parts.deadline();
    affine = parts.newIterate();
    centring = parts.newIterate();
    restoring = parts.newIterate();
    centred = parts.newIterate();
    rhs = new Residuals(side.form, side.barriers, centred, parts.sweeps());
    newton = new NewtonSystem(side.form, side.barriers, centred, rhs, kkt, parts.sweeps());
    target = new double[side.barriers.capacity()];
  }

  void reset() {
    newton.reset(FIRST_PROXIMAL);
  }

  /** False if the deadline came first. */
  boolean factor(double unit) {
    double[] positive = side.positive(side.point);
    double[] multipliers = side.multipliers(centred);
    for (int p = 0; p < side.barriers.count; p++) {
      double nearness = positive[p] / orthant.room(p);
      multipliers[p] = unit / positive[p] * (1 + nearness * nearness);
    }
    System.arraycopy(positive, 0, side.positive(centred), 0, positive.length);
    for (int j = 0; j < centred.x.length; j++) {
      centred.x[j] = FREE_SCALE * (1 + Math.abs(side.point.x[j]));
    }
    rhs.complementarity = unit;
    // The multipliers grow with the unit, and δ times their step stays in the residuals.
    kkt.dualProximal = KktSystem.ABSOLUTE_SHIFT / Math.max(1, unit);
    return !deadline.reached() && newton.factor(deadline);
  }

  void project() {
    side.writeResiduals(rhs);
    solve(restoring);
    double[] positive = side.positive(side.point);
    for (int p = 0; p < side.barriers.count; p++) {
      target[p] = rhs.complementarity * (1 - positive[p] / orthant.room(p));
    }
    solve(centring);
    side.writeObjective(rhs);
    solve(affine);
    double[] estimate = side.estimate(side.point);
    side.arrays.axpy(0, estimate.length, 1, estimate, side.estimate(affine));
    affineSlope = side.slope(affine);
    centringSlope = side.slope(centring);
    restoringSlope = side.price(affine);
  }

  /**
   * Mitchell and Todd's restart: the shortest direction that keeps the equations, and raises each
   * of these variables by one. They must have been all but zero in the factorisation.
   */
  void raise(int[] barriers, Iterate direction) {
    for (int p : barriers) {
      side.writeRise(p, rhs);
    }
    solve(direction);
    for (int p : barriers) {
      side.positive(direction)[p] += 1;
    }
  }

  /** Writes a combination of the three, with its multipliers. */
  void combine(double ofAffine, double ofCentring, double ofRestoring, Iterate sum) {
    sum.clear();
    sum.add(ofAffine, affine, side.arrays);
    sum.add(ofCentring, centring, side.arrays);
    sum.add(ofRestoring, restoring, side.arrays);
  }

  void adaptTo(Iterate taken) {
    newton.adaptProximal(taken);
  }

  /** Leaves the right side cleared. */
  private void solve(Iterate direction) {
    newton.solve(Chunks.NOTHING, target, direction, Chunks.NOTHING);
    newton.refine(target, direction, Chunks.NOTHING);
    Arrays.fill(target, 0);
    Arrays.fill(rhs.row, 0);
    Arrays.fill(rhs.bound, 0);
    Arrays.fill(rhs.dual, 0);
  }
}
