package dev.midpath.option;

/** Where the ray method aims, from the optimum of the relaxation. */
public enum RayAim {
  AUTO,
  OFF,
  /** The vertex with the worst objective, as in the paper. */
  WORST_VERTEX,
  /** The analytic centre. */
  CENTRE
}
