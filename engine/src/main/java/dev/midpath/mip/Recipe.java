package dev.midpath.mip;

import dev.midpath.option.BranchingRule;
import dev.midpath.option.ChildOrder;
import dev.midpath.option.LpMethod;
import dev.midpath.option.NodeOrder;
import dev.midpath.option.NodeSimplex;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import dev.midpath.option.RayAim;
import dev.midpath.option.Search;
import dev.midpath.option.Settings;
import dev.midpath.option.Toggle;

/** The parts of a named search: its paper's own, except where an option names another. */
final class Recipe {
  final BranchingRule rule;

  /** Automatic means the side with the smaller penalty, or else the nearer one. */
  final ChildOrder childOrder;

  final NodeOrder nodeOrder;
  final boolean interior;
  final boolean primal;

  /** Whether the search bounds and prunes by penalties, whatever it branches by. */
  final boolean penalties;

  /** Zabinyako's stack keeps nothing that another order, or pseudocosts, would need. */
  final boolean stack;

  final RayAim ray;
  final boolean coordinateSearch;

  private final Settings settings;

  Recipe(Settings settings) {
    this.settings = settings;
    Search search = settings.get(OptionTable.SEARCH);
    boolean dkw = search == Search.DKW;
    boolean zabinyako = search == Search.ZABINYAKO;
    boolean byRay = search == Search.RAY;
    rule =
        part(
            OptionTable.BRANCHING,
            switch (search) {
              case AUTO, BORCHERS_MITCHELL -> BranchingRule.PSEUDOCOST;
              case DKW, ZABINYAKO -> BranchingRule.PENALTY;
              case RAY -> BranchingRule.MOST_FRACTIONAL;
            });
    nodeOrder =
        part(
            OptionTable.NODE_ORDER,
            switch (search) {
              case AUTO, BORCHERS_MITCHELL -> NodeOrder.ESTIMATE;
              case DKW -> NodeOrder.DIVING_THEN_FLOODING;
              case ZABINYAKO, RAY -> NodeOrder.DEPTH_FIRST;
            });
    childOrder = part(OptionTable.CHILD_ORDER, byRay ? ChildOrder.DOWN_FIRST : ChildOrder.AUTO);
    penalties = dkw || zabinyako || rule == BranchingRule.PENALTY;
    interior =
        part(OptionTable.NODE_LP, penalties || byRay ? LpMethod.SIMPLEX : LpMethod.IPM)
            == LpMethod.IPM;
    primal =
        part(OptionTable.NODE_SIMPLEX, zabinyako ? NodeSimplex.PRIMAL : NodeSimplex.DUAL)
            == NodeSimplex.PRIMAL;
    stack = zabinyako && nodeOrder == NodeOrder.DEPTH_FIRST && rule != BranchingRule.PSEUDOCOST;
    ray = part(OptionTable.RAY, byRay ? RayAim.WORST_VERTEX : RayAim.OFF);
    coordinateSearch =
        part(OptionTable.COORDINATE_SEARCH, zabinyako ? Toggle.ON : Toggle.OFF) == Toggle.ON;
  }

  private <T> T part(Option<T> option, T papersOwn) {
    return settings.isDefault(option) ? papersOwn : settings.get(option);
  }
}
