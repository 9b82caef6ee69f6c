package dev.midpath.option;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Every option, declared once.
 *
 * <p>The command line's flags, {@code --set}, options files, {@code Options.set} and
 * docs/options.md are all made from this table. To add an option, declare it above {@link #FLAGS}
 * if it is to have a flag, and else above {@link #TUNING}.
 */
public final class OptionTable {
  public static final double LEAST_TOLERANCE = 1e-12;

  /** In order of declaration, which is the order of the help and the manual. */
  private static final List<Option<?>> ALL = new ArrayList<>();

  public static final Option<Double> TIME_LIMIT =
      declare(
          "time-limit",
          new OptionType.Reals(0, POSITIVE_INFINITY, POSITIVE_INFINITY),
          POSITIVE_INFINITY,
          "Stop after this many seconds, with the best solution and bound so far.");

  public static final Option<Long> NODE_LIMIT =
      count("node-limit", 0, Long.MAX_VALUE, "Stop after this many branch-and-bound nodes.");

  public static final Option<Double> WORK_LIMIT =
      declare(
          "work-limit",
          new OptionType.Reals(0, POSITIVE_INFINITY, POSITIVE_INFINITY),
          POSITIVE_INFINITY,
          "Stop after this much counted work, at the same point on every machine; 1e9 takes a"
              + " second or two.");

  public static final Option<Long> SOLUTION_LIMIT =
      count(
          "solution-limit",
          1,
          Long.MAX_VALUE,
          "Stop a search once it has found this many solutions, each better than the last.");

  /** In the same sense as {@link #CUTOFF}. NaN if unset. */
  public static final Option<Double> TARGET =
      declare(
          "target",
          new OptionType.Reals(NEGATIVE_INFINITY, POSITIVE_INFINITY, Double.NaN),
          Double.NaN,
          "Stop a search once it has a solution whose objective is at least as good as this.");

  public static final Option<Double> GAP =
      declare(
          "gap",
          new OptionType.Reals(0, POSITIVE_INFINITY, null),
          1e-4,
          "Call a mixed-integer solution optimal once its relative gap to the bound is this"
              + " small.");

  public static final Option<Double> ABSOLUTE_GAP =
      declare(
          "absolute-gap",
          new OptionType.Reals(0, POSITIVE_INFINITY, null),
          0.0,
          "Also call it optimal once its objective is this near to the bound.");

  /** In the model's own sense for the user, and in minimising form for the solver. NaN if unset. */
  public static final Option<Double> CUTOFF =
      declare(
          "cutoff",
          new OptionType.Reals(NEGATIVE_INFINITY, POSITIVE_INFINITY, Double.NaN),
          Double.NaN,
          "Search only for solutions whose objective is at least as good as this.");

  public static final Option<Emphasis> EMPHASIS =
      choice(
          "emphasis",
          Emphasis.values(),
          "Whether branch and cut favours good solutions early, or the bound that proves them.");

  public static final Option<CutLevel> CUTS =
      choice("cuts", CutLevel.values(), "How much work branch and cut gives to cutting planes.");

  /** Zero stands for all cores. */
  public static final Option<Integer> THREADS =
      declare(
          "threads",
          new OptionType.Threads(),
          0,
          "The threads that one solve may use, or auto for all cores.");

  public static final Option<Boolean> RELAX =
      toggle("relax", false, "Drop integrality and solve the linear relaxation.");

  public static final Option<Boolean> PRESOLVE =
      toggle("presolve", true, "Shrink the model before solving it.");

  public static final Option<LpMethod> LP =
      choice("lp", LpMethod.values(), "The method for a linear program.");

  public static final Option<Boolean> CROSSOVER =
      toggle(
          "crossover", true, "Move from the interior point's solution to a vertex with a basis.");

  public static final Option<LpMethod> NODE_LP =
      choice(
          "node-lp",
          new LpMethod[] {LpMethod.AUTO, LpMethod.IPM, LpMethod.SIMPLEX},
          "The method for the relaxations in the tree.");

  public static final Option<Boolean> EARLY_BRANCHING =
      toggle(
          "early-branching",
          true,
          "Branch as soon as a variable is seen heading for a fractional value.");

  public static final Option<Search> SEARCH =
      choice(
          "search",
          Search.values(),
          "Branch and cut, or a paper's search with its node solver, branching and order.");

  public static final Option<BranchingRule> BRANCHING =
      choice("branching", BranchingRule.values(), "The column that a paper's search branches on.");

  public static final Option<ChildOrder> CHILD_ORDER =
      choice("child-order", ChildOrder.values(), "The child that a paper's search enters first.");

  public static final Option<NodeOrder> NODE_ORDER =
      choice("node-order", NodeOrder.values(), "The open node that a paper's search takes next.");

  public static final Option<RayAim> RAY =
      choice("ray", RayAim.values(), "Where the ray method aims, in looking for a first solution.");

  public static final Option<Boolean> TRACE =
      toggle("trace", false, "Log a line for every node of the tree.");

  public static final Option<FactorChoice> FACTOR =
      choice("factor", FactorChoice.values(), "The backend of the Cholesky factorisation.");

  public static final Option<KernelChoice> KERNELS =
      choice(
          "kernels",
          KernelChoice.values(),
          "The dense kernels: Vector API, plain loops or a native BLAS.");

  /** The options above, which have a command-line flag of their own. */
  public static final List<Option<?>> FLAGS = List.copyOf(ALL);

  public static final Option<SimplexMethod> SIMPLEX_METHOD =
      choice(
          "simplex-method",
          SimplexMethod.values(),
          "The simplex method that solves a linear program from scratch.");

  public static final Option<SimplexStart> SIMPLEX_START =
      choice(
          "simplex-start",
          SimplexStart.values(),
          "Its first basis: a triangular crash, or all slacks.");

  public static final Option<NodeSimplex> NODE_SIMPLEX =
      choice(
          "node-simplex",
          NodeSimplex.values(),
          "The simplex method for the nodes of a paper's search.");

  public static final Option<Toggle> COORDINATE_SEARCH =
      choice(
          "coordinate-search",
          Toggle.values(),
          "Look for a solution by moving one column at a time, if no row is an equation.");

  public static final Option<Boolean> EARLY_SEPARATION =
      toggle(
          "early-separation",
          true,
          "Call separators and pricers before the interior point has converged.");

  public static final Option<Boolean> WARM_RESTART =
      toggle(
          "warm-restart",
          true,
          "Restart the interior point from its last iterate once callbacks have added rows or"
              + " columns.");

  public static final Option<ProjectiveForm> PROJECTIVE_FORM =
      choice(
          "projective-form",
          ProjectiveForm.values(),
          "The side of the linear program that the projective method works on.");

  public static final Option<DualUpdate> DUAL_UPDATE =
      choice("dual-update", DualUpdate.values(), "How the projective method finds its bounds.");

  public static final Option<Toggle> SHIFTED_BARRIER =
      choice(
          "shifted-barrier",
          Toggle.values(),
          "Let the primal projective method start, and take new columns, behind a shifted barrier.");

  public static final Option<PenaltyUse> PENALTIES =
      choice("penalties", PenaltyUse.values(), "What branch and cut uses tableau penalties for.");

  public static final Option<Set<SearchPart>> WITHOUT =
      declare(
          "without",
          new OptionType.Subsets<>(new OptionType.Choices<>(List.of(SearchPart.values()))),
          Set.of(),
          "Leave these parts out of the branch and cut.");

  public static final Option<Long> SEED =
      count("seed", 0, 0, "Seeds the random choices of the heuristics.");

  public static final Option<Boolean> LIVE_LOG =
      toggle(
          "live-log",
          false,
          "Log progress often, in lines that begin with a carriage return. The command line turns"
              + " it on at a terminal.");

  public static final Option<Boolean> DEBUG_START =
      toggle(
          "debug-start",
          false,
          "Take the start for a known optimum: do not use it, but log the first step that excludes"
              + " it.");

  public static final Option<Boolean> FILE_START =
      toggle(
          "file-start",
          false,
          "Start a search from the initial values in an .nl file, which many writers give unasked."
              + " -AMPL turns it on.");

  public static final Option<Boolean> ASSUME_CONVEX =
      toggle(
          "assume-convex",
          false,
          "Take your word for a nonlinear function whose convexity cannot be proved. If it is not"
              + " convex, the answer may be wrong.");

  public static final Option<Double> LP_FEASIBILITY =
      tolerance(
          "lp-feasibility",
          1e-7,
          "How far the solution of a linear program may violate a row or bound.");

  public static final Option<Double> MIP_FEASIBILITY =
      tolerance(
          "mip-feasibility", 1e-6, "How far a mixed-integer solution may violate a row or bound.");

  public static final Option<Double> INTEGRALITY =
      tolerance("integrality", 1e-6, "How far an integer variable may lie from a whole number.");

  public static final Option<Double> IPM_GAP =
      tolerance("ipm-gap", 1e-8, "The relative duality gap at which the interior point stops.");

  public static final Option<Long> WARM_START_MEMORY =
      count(
          "warm-start-memory",
          0,
          256,
          "Megabytes for the warm starts of open nodes; a small heap lowers it further.");

  public static final Option<Long> POOL_SIZE =
      count("pool-size", 1, 1, "Keep up to this many of the best solutions that a search meets.");

  public static final Option<Long> MAX_NAME_BYTES =
      count(
          "max-name-bytes",
          1,
          1 << 16,
          "Refuse a model file with a longer name, counted in UTF-8.");

  public static final Option<Long> MAX_MODEL_SIZE =
      count(
          "max-model-size",
          1,
          2_000_000_000,
          "Refuse a model file with more rows, columns and coefficients, counted together.");

  public static final Option<Long> MAX_TEXT_MEGABYTES =
      count("max-text-megabytes", 1, 1 << 16, "Refuse a model file that is larger once unpacked.");

  public static final Option<Long> MAX_PADDING_MEGABYTES =
      count(
          "max-padding-megabytes",
          1,
          64,
          "Refuse a model file with more text than this beyond what its model could need.");

  /** The options after {@link #FLAGS}, which the command line reaches through {@code --set}. */
  public static final List<Option<?>> TUNING = List.copyOf(ALL.subList(FLAGS.size(), ALL.size()));

  private OptionTable() {}

  public static List<Option<?>> all() {
    return List.copyOf(ALL);
  }

  /** The option of that name; throws IllegalArgumentException, with the nearest name, if none. */
  public static Option<?> named(String name) {
    for (Option<?> option : ALL) {
      if (option.name().equals(name)) {
        return option;
      }
    }
    String nearest = Spelling.nearest(name, ALL.stream().map(Option::name).toList());
    throw new IllegalArgumentException(
        "there is no option '" + name + "'; the nearest is '" + nearest + "'");
  }

  private static <T> Option<T> declare(String name, OptionType<T> type, T usual, String sentence) {
    Option<T> option = new Option<>(name, type, usual, sentence);
    ALL.add(option);
    return option;
  }

  private static Option<Boolean> toggle(String name, boolean usual, String sentence) {
    return declare(name, new OptionType.Switch(), usual, sentence);
  }

  /** A choice among the constants of an enum, of which the first is the default. */
  private static <E extends Enum<E>> Option<E> choice(String name, E[] choices, String sentence) {
    return declare(name, new OptionType.Choices<>(List.of(choices)), choices[0], sentence);
  }

  private static Option<Long> count(String name, long least, long usual, String sentence) {
    return declare(name, new OptionType.Counts(least), usual, sentence);
  }

  private static Option<Double> tolerance(String name, double usual, String sentence) {
    return declare(name, new OptionType.Reals(LEAST_TOLERANCE, 0.1, null), usual, sentence);
  }
}
