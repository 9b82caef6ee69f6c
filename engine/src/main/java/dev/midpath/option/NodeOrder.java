package dev.midpath.option;

/** Which open node a named search takes next. */
public enum NodeOrder {
  AUTO,
  DEPTH_FIRST,
  /** Depth first until there is an incumbent, and then the best estimate. */
  ESTIMATE,
  /** A child of the last node, or the least bound if it had none. */
  DIVING,
  /** The least bound. */
  FLOODING,
  /** Diving until there is an incumbent, and then flooding. */
  DIVING_THEN_FLOODING
}
