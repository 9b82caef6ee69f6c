package dev.midpath.mip.relax;

import dev.midpath.check.Proof;
import dev.midpath.core.Basis;
import dev.midpath.core.Epigraphs;
import dev.midpath.core.LpSolution;
import dev.midpath.core.Outcome;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.linalg.parallel.Team;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.lp.LpSolver;
import dev.midpath.lp.NlpSolver;
import dev.midpath.lp.Review;
import dev.midpath.option.LpMethod;
import dev.midpath.option.OptionTable;
import dev.midpath.simplex.Simplex;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The LP of one worker: the stated rows and cuts of its pool, solved again and again under changing
 * bounds.
 *
 * <p>Changes of rows are batched, and keep the basis and its pricing weights or the interior point.
 * A node on which the method fails is rescued as an LP of its own. What the getters say of a solve
 * is valid until the next solve or change of rows.
 */
public final class Relaxation {
  /** The methods that can solve it. */
  public enum Method {
    DUAL_SIMPLEX,
    PRIMAL_SIMPLEX,
    INTERIOR_POINT
  }

  /** Why the interior point may stop short of the optimum. The simplex method never does. */
  public enum EarlyStop {
    NEVER,
    /** It may end {@link Verdict#FRACTIONAL}. */
    TO_BRANCH,
    /** It may end {@link Verdict#PAUSED}. */
    TO_SEPARATE
  }

  /** A row is far from tight from this relative slack on. */
  private static final double IDLE_SLACK = 0.3;

  /** The tree needs the simplex method anyway, so only a dear first LP is worth a second method. */
  private static final double LEAST_SIMPLEX_TRIAL = 1e8;

  final LpRows rows;
  final NodeLp lp;

  private Method method = Method.DUAL_SIMPLEX;
  private @Nullable Engine engine;
  private @Nullable LpMethod firstBy;
  private boolean crossesOver;
  private boolean interiorFailed;
  private boolean reviewsAll;
  private boolean wantsCurves;
  private boolean solvedCurves;
  private double allowedWork = Double.POSITIVE_INFINITY;

  private double lastWork = Double.POSITIVE_INFINITY;

  /** The last solve's outcome, if it was a rescue. */
  private @Nullable Outcome rescued;

  private double[] translated = {};
  private int translatedLength;

  /**
   * @param changing the columns whose bounds may differ from the problem's
   */
  public Relaxation(Problem problem, int[] changing, double tolerance, Run run) {
    rows = new LpRows(problem);
    lp = new NodeLp(rows, changing, tolerance, run);
  }

  /** One for another worker, with this one's method, modes, cuts and basis. */
  public Relaxation fork(Run own) {
    Relaxation copy = new Relaxation(rows.stated, lp.changing, lp.tolerance, own);
    copy.method = method;
    copy.interiorFailed = interiorFailed;
    copy.reviewsAll = reviewsAll;
    copy.lp.certifies = lp.certifies;
    copy.lp.generated = lp.generated;
    copy.lp.expectsRows = lp.expectsRows;
    if (lp.expectsColumns()) {
      copy.expectColumns();
    }
    for (int k = 0; k < rows.cuts; k++) {
      copy.addCut(copy.pool().copy(pool(), rows.slot[k]));
    }
    load();
    if (engine instanceof SimplexEngine simplex) {
      double[] start = new double[simplex.warmStartLength()];
      simplex.saveWarmStart(start, 0);
      copy.startFrom(copy.translate(this, start, 0), 0);
    }
    return copy;
  }

  /**
   * The simplex method crosses over from the interior point's last iterate if that is nearly
   * optimal. The interior point starts cold.
   */
  public void use(Method wanted) {
    // Tangents never give the functions' own duals.
    Method next = lp.certifies && rows.stated.hasEpigraphs() ? Method.INTERIOR_POINT : wanted;
    interiorFailed = false;
    if ((next == Method.INTERIOR_POINT) != (method == Method.INTERIOR_POINT)) {
      crossesOver =
          engine instanceof InteriorEngine interior
              && interior.isNearlyOptimal
              && !rows.stated.hasEpigraphs();
      engine = null;
    } else if (engine instanceof SimplexEngine simplex) {
      simplex.primal = next == Method.PRIMAL_SIMPLEX;
    }
    method = next;
  }

  /** Leaves the interior point for good, and says whether it had solved the last LP. */
  public boolean keepToSimplex() {
    boolean leaves = method == Method.INTERIOR_POINT;
    use(leaves ? Method.DUAL_SIMPLEX : method);
    return leaves;
  }

  public Method method() {
    return method;
  }

  /** Sets the team that later factorisations and rescues may use. */
  public void runOn(Team team) {
    if (team != lp.run.team() && engine instanceof InteriorEngine interior) {
      interior.followRows();
    }
    lp.run = lp.run.with(team);
  }

  /** Makes the simplex method's next solve begin at a basis that this method finds from nothing. */
  public void solveFirstBy(LpMethod first) {
    firstBy = first;
  }

  /** Makes the simplex method solve each node as an LP of its own, under a {@link Review}. */
  public void reviewEveryNode() {
    reviewsAll = true;
  }

  /**
   * Makes the simplex method leave its next solve to the interior point, on the functions
   * themselves.
   */
  public void solveNextOnCurves() {
    wantsCurves = method != Method.INTERIOR_POINT;
  }

  /** Whether the last solve was on the functions themselves, and not their tangents. */
  public boolean wasSolvedOnCurves() {
    return solvedCurves || method == Method.INTERIOR_POINT;
  }

  /** Makes {@link Verdict#SOLVED} mean that the values and duals pass as the optimum of an LP. */
  public void certifyOptima(boolean on) {
    engine = on == lp.certifies ? engine : null;
    lp.certifies = on;
    if (rows.stated.hasEpigraphs()) {
      use(method);
    }
  }

  /** Keeps bounds and rays from resting on bounds that rows imply, which new columns can void. */
  public void expectColumns() {
    lp.expectColumns();
  }

  /** Says that callbacks may add rows, which the projective method takes best on the dual side. */
  public void expectRows() {
    lp.expectsRows = true;
  }

  public Problem stated() {
    return rows.stated;
  }

  public CutPool pool() {
    return rows.pool;
  }

  /** How many rows of the pool are in the LP. */
  public int cuts() {
    return rows.cuts;
  }

  /** The slot of the cut that is row k after the stated ones. */
  public int cutAt(int k) {
    return rows.slot[k];
  }

  /** False if the row is in the LP already. */
  public boolean addCut(int slot) {
    lp.generated |= pool().kind(slot) == CutKind.CALLBACK;
    return rows.add(slot);
  }

  /** After a solve: each idle cut grows older, and any other is young again. */
  public void ageCuts() {
    for (int k = 0; k < rows.cuts; k++) {
      boolean idle = isLoose(k) && (pool().kind(cutAt(k)) != CutKind.CALLBACK || isFarFromTight(k));
      rows.age[k] = idle ? rows.age[k] + 1 : 0;
    }
  }

  /**
   * Returns to the pool the cuts of at least this age that the last solve does not rest on. Those
   * added since stay.
   *
   * @return how many
   */
  public int dropCuts(int leastAge) {
    for (int k = 0; k < rows.cuts; k++) {
      if (rows.age[k] >= leastAge && isLoose(k)) {
        rows.age[k] = LpRows.NONE;
      }
    }
    return rows.dropMarked();
  }

  private boolean isLoose(int k) {
    return rows.row[k] != LpRows.NONE
        && (engine instanceof SimplexEngine own
            ? own.simplex.rowStatus(rows.row[k]) == Basis.BASIC
            : isFarFromTight(k));
  }

  private boolean isFarFromTight(int k) {
    return pool().relativeSlack(cutAt(k), lp.x) >= IDLE_SLACK;
  }

  /** Takes the stated problem with more columns. The pool forgets its rows outside the LP. */
  public void addColumns(Problem grown, int[] changing) {
    rows.restate(grown);
    lp.followColumns(changing);
    crossesOver = false;
    load();
  }

  /** A new problem of the stated rows and the cuts in the LP. */
  public Problem toProblem(double[] lower, double[] upper) {
    load();
    return rows.toProblem(lower, upper);
  }

  /** Whether {@link #basis} is that of the last solve's values. */
  public boolean hasBasis() {
    return rescued != null ? basisOf(rescued) != null : engine instanceof SimplexEngine;
  }

  /** A new basis for {@link #toProblem}; that of the logicals if the method has none. */
  public Basis basis() {
    load();
    Basis known = rescued == null ? null : basisOf(rescued);
    if (known != null) {
      return known;
    }
    if (engine instanceof SimplexEngine own) {
      return Objects.requireNonNull(own.simplex.solution().basis);
    }
    Basis logicals = new Basis(new byte[lp.x.length], new byte[rows.loaded]);
    Arrays.fill(logicals.column, Basis.AT_LOWER);
    return logicals;
  }

  /** Of the LP with its cuts. */
  public int nonzeros() {
    return rows.nonzeros();
  }

  /** The method's own state; null after a rescue, and under the interior point. */
  public @Nullable Simplex simplex() {
    return rescued == null && engine instanceof SimplexEngine own ? own.simplex : null;
  }

  /** Counts the solves that the caller has made with the factors of {@link #simplex}. */
  public void chargeSimplex() {
    if (engine instanceof SimplexEngine own) {
      own.chargeSimplex();
    }
  }

  /** The rows of the last solve. Any more in {@link #padded} and {@link #byRow} are empty. */
  public int rows() {
    return rows.loaded;
  }

  /** Those rows with their limits. The next change of rows overwrites it. */
  public Problem padded() {
    return rows.padded;
  }

  public SparseMatrix byRow() {
    return rows.byRow();
  }

  /**
   * Solves under bounds that lie within the problem's own, of which only those of the changing
   * columns are read. Without a {@link #startFrom} it goes on from where the last solve ended.
   */
  public Verdict solve(double[] lower, double[] upper, double cutoff, EarlyStop stop) {
    return attempt(lower, upper, cutoff, stop, false);
  }

  /** Goes on with a solve that stopped early. The interior point keeps the bounds it began with. */
  public Verdict resume(double[] lower, double[] upper, double cutoff, EarlyStop stop) {
    return attempt(lower, upper, cutoff, stop, true);
  }

  /**
   * Makes the next solve or probe end {@link Verdict#STOPPED}, with no rescue, after so much work.
   */
  public void limitWork(double work) {
    allowedWork = work;
  }

  /** Makes any solve end {@link Verdict#STOPPED} once the meter has passed this reading. */
  public void endAt(double reading) {
    lastWork = reading;
  }

  /**
   * Solves for a heuristic. Only {@link Verdict#CUT_OFF} and {@link Verdict#INFEASIBLE} are
   * checked. At the limit it is {@link Verdict#STOPPED}, with an estimate.
   */
  public Verdict probe(double[] lower, double[] upper, double cutoff, int mostIterations) {
    beginSolve();
    Verdict verdict = engine().probe(lower, upper, cutoff, mostIterations);
    lp.workLimit = Double.POSITIVE_INFINITY;
    return verdict == Verdict.FAILED ? rescue(null) : verdict;
  }

  private void beginSolve() {
    lp.workLimit = Math.min(lastWork, lp.run.meter().total() + allowedWork);
    allowedWork = Double.POSITIVE_INFINITY;
    rescued = null;
    solvedCurves = false;
  }

  private Verdict attempt(
      double[] lower, double[] upper, double cutoff, EarlyStop stop, boolean resumes) {
    boolean limited = allowedWork < Double.POSITIVE_INFINITY;
    beginSolve();
    Verdict verdict = Verdict.FAILED;
    if (wantsCurves && engine() instanceof SimplexEngine simplex) {
      wantsCurves = false;
      lp.workLimit = Double.POSITIVE_INFINITY;
      simplex.follow(lower, upper);
      return rescueOnCurves();
    }
    if (engine() instanceof InteriorEngine interior) {
      lp.generated |= stop == EarlyStop.TO_SEPARATE;
      verdict =
          resumes
              ? interior.resume(lower, upper, cutoff, stop)
              : interior.solve(lower, upper, cutoff, stop);
      if (verdict == Verdict.FAILED && lp.generated) {
        // More rounds may follow at this node, and each would fail and be rescued from nothing.
        use(Method.DUAL_SIMPLEX);
        interiorFailed = true;
      }
    }
    if (engine() instanceof SimplexEngine simplex) {
      verdict = bySimplex(simplex, lower, upper, cutoff);
    }
    firstBy = null;
    lp.workLimit = Double.POSITIVE_INFINITY;
    if (verdict != Verdict.FAILED) {
      return verdict;
    }
    boolean polishes = lp.certifies && engine instanceof SimplexEngine;
    return limited && !reviewsAll ? Verdict.STOPPED : rescue(polishes ? basis() : null);
  }

  private Verdict bySimplex(SimplexEngine own, double[] lower, double[] upper, double cutoff) {
    double firstBound = Double.NEGATIVE_INFINITY;
    if (firstBy != null || crossesOver) {
      own.follow(lower, upper);
      if (adopt(findBasis()) == Verdict.STOPPED) {
        return Verdict.STOPPED;
      }
      firstBound = lp.bound;
    }
    Verdict verdict = Verdict.FAILED;
    if (reviewsAll) {
      own.follow(lower, upper);
    } else {
      verdict = own.solve(lower, upper, cutoff);
    }
    if (verdict == Verdict.STOPPED) {
      lp.bound = Math.max(lp.bound, firstBound);
    }
    return verdict == Verdict.SOLVED && own.isFalseOptimum() ? Verdict.FAILED : verdict;
  }

  private Outcome findBasis() {
    Run run = lp.run.silent().with(OptionTable.CROSSOVER, true);
    run = firstBy == null ? run : run.with(OptionTable.LP, firstBy);
    LpSolver solver =
        new LpSolver(lp.toLp(), run.settings().get(OptionTable.LP_FEASIBILITY), run)
            .favouringSimplexUpTo(LEAST_SIMPLEX_TRIAL);
    Outcome outcome = crossesOver ? solver.solveFrom(lastPoint(null)) : solver.solve();
    crossesOver = false;
    return outcome;
  }

  /** Solves the node as an LP of its own and by any method, from a basis if one is given. */
  private Verdict rescue(@Nullable Basis start) {
    if (!rows.stated.hasEpigraphs()) {
      return rescue(lp.toLp(), start);
    }
    boolean byTangents = !(engine instanceof InteriorEngine || reviewsAll);
    Verdict verdict =
        byTangents ? rescue(lp.toLp().withEpigraphs(Epigraphs.NONE), start) : Verdict.FAILED;
    // The tangents so far may leave a ray that the functions do not.
    return verdict == Verdict.FAILED || verdict == Verdict.UNBOUNDED ? rescueOnCurves() : verdict;
  }

  private Verdict rescueOnCurves() {
    Problem node = lp.toLp();
    Verdict verdict;
    if (node.isCurved()) {
      rescued = new NlpSolver(node, lp.strictTolerance, lp.run.silent()).solve(x -> true);
      verdict = adopt(rescued);
    } else {
      verdict = rescue(node.withSquaresInObjective(), null);
    }
    lp.completeResults();
    solvedCurves = true;
    return verdict;
  }

  private Verdict rescue(Problem node, @Nullable Basis start) {
    Run quiet = lp.run.silent();
    if (quiet.settings().get(OptionTable.LP) == LpMethod.PROJECTIVE) {
      quiet = quiet.with(OptionTable.LP, LpMethod.AUTO);
    }
    quiet = lp.certifies || lp.generated ? quiet.with(OptionTable.CROSSOVER, true) : quiet;
    double tolerance = lp.certifies ? lp.strictTolerance : lp.tolerance;
    LpSolver solver = new LpSolver(node, tolerance, quiet);
    Outcome outcome =
        new Review(node, tolerance, quiet)
            .ofNode(() -> start == null ? solver.solve() : solver.solveFrom(lastPoint(start)));
    rescued = outcome;
    return adopt(outcome);
  }

  private LpSolution lastPoint(@Nullable Basis basis) {
    double[] x = new double[lp.x.length];
    Arrays.setAll(x, j -> Math.max(lp.lower[j], Math.min(lp.upper[j], lp.x[j])));
    return new LpSolution(x, Arrays.copyOf(lp.y, rows.loaded), basis);
  }

  /** Takes over what a solve of the node as an LP of its own has found. */
  private Verdict adopt(Outcome outcome) {
    if (outcome.x != null) {
      System.arraycopy(outcome.x, 0, lp.x, 0, lp.x.length);
    }
    if (outcome.lp != null) {
      lp.setDuals(outcome.lp.y);
    } else if (outcome.iterate != null) {
      lp.setDuals(outcome.iterate.y);
      lp.proveBound(true);
    }
    Basis basis = basisOf(outcome);
    if (basis != null && engine instanceof SimplexEngine own) {
      own.startFrom(basis);
    }
    lp.bound = Math.max(lp.bound, outcome.bound);
    lp.estimate = lp.bound;
    lp.proof = null;
    return switch (outcome.termination) {
      case OPTIMAL -> Verdict.SOLVED;
      case INFEASIBLE -> {
        lp.setDuals(outcome.ray != null ? outcome.ray : new double[rows.loaded]);
        yield Verdict.INFEASIBLE;
      }
      case UNBOUNDED -> Verdict.UNBOUNDED;
      case TIME_LIMIT, INTERRUPTED, WORK_LIMIT, SOLUTION_LIMIT, TARGET_REACHED -> Verdict.STOPPED;
      default -> Verdict.FAILED;
    };
  }

  private static @Nullable Basis basisOf(Outcome outcome) {
    return outcome.lp == null ? null : outcome.lp.basis;
  }

  /**
   * Estimates a child's optimum from the {@link #mark}, for strong branching. The verdicts are
   * those of a {@link #probe}. {@link #rollBack} must follow.
   */
  public Verdict trial(double[] lower, double[] upper, double cutoff, int mostPivots) {
    beginSolve();
    Verdict verdict = engine().trial(lower, upper, cutoff, mostPivots);
    lp.workLimit = Double.POSITIVE_INFINITY;
    return verdict;
  }

  /** Remembers the last solve's state; false if it has none to start trials from. */
  public boolean mark() {
    Engine current = engine();
    return rescued == null && current.mark();
  }

  /** Returns to the marked bounds, and to the marked basis unless the rows have changed since. */
  public void rollBack(double[] lower, double[] upper) {
    engine().rollBack(lower, upper);
  }

  /**
   * The proof of the last bound or infeasibility, or null if it has none in that form. It may leave
   * out the columns that are fixed at zero.
   */
  public @Nullable Proof proof() {
    if (rescued != null || engine == null) {
      return null;
    }
    return engine instanceof InteriorEngine interior ? interior.proof() : lp.proof;
  }

  /** The same with every column, so that it also holds under wider bounds. */
  public @Nullable Proof wholeProof() {
    if (engine instanceof SimplexEngine && lp.proof == lp.dualBound.proof) {
      lp.proveBound(true);
    }
    return proof();
  }

  /** A proven lower bound on the objective, possibly minus infinity. */
  public double bound() {
    return lp.bound;
  }

  /** The best guess at the optimum. */
  public double estimate() {
    return lp.estimate;
  }

  /** After {@link Verdict#FRACTIONAL}: about how far the estimate may be off. */
  public double uncertainty() {
    return engine instanceof InteriorEngine interior ? interior.uncertainty() : 0;
  }

  /** After {@link Verdict#FRACTIONAL}: whether this column is one that looks fractional. */
  public boolean looksFractional(int column) {
    return engine instanceof InteriorEngine interior && interior.looksFractional(column);
  }

  /** The value of each column. The array is the relaxation's own. */
  public double[] values() {
    return lp.x;
  }

  /**
   * By row: the multipliers behind the bound, or the Farkas ray after {@link Verdict#INFEASIBLE}.
   * The array is the relaxation's own, and may be longer than needed.
   */
  public double[] duals() {
    return lp.y;
  }

  /** After {@link Verdict#UNBOUNDED}. */
  public double[] descentRay() {
    return Objects.requireNonNull(Objects.requireNonNull(rescued).ray);
  }

  /** Forgets the gap at which to pause, and gives an interior point that failed another chance. */
  public void beginNode() {
    wantsCurves = false;
    if (interiorFailed) {
      use(Method.INTERIOR_POINT);
    }
    if (engine instanceof InteriorEngine interior) {
      interior.pause.reset();
      interior.standing.reset();
    }
  }

  /**
   * Adapts the gap at which the interior point pauses to a round of separation or pricing.
   *
   * @param size the largest relative violation, from zero to one
   */
  public void noteSeparation(int found, double size) {
    if (engine instanceof InteriorEngine interior) {
      interior.pause.adapt(interior.dualObjective, interior.gap, found, size, rows.loaded);
    }
  }

  /** What the projective method's Phase I took for the last new columns, or -1 if it had none. */
  public int phaseOneIterations() {
    return engine instanceof InteriorEngine interior ? interior.phaseOneIterations : -1;
  }

  /** Makes the interior point's next restart take these values in place of the iterate's. */
  public void restartFrom(double[] inner) {
    if (engine instanceof InteriorEngine interior) {
      interior.inner = inner.clone();
    }
  }

  /** How many doubles {@link #saveWarmStart} would write now; zero if nothing is worth storing. */
  public int warmStartLength() {
    boolean wasRescued = rescued != null;
    load();
    return wasRescued || engine == null ? 0 : engine.warmStartLength();
  }

  public void saveWarmStart(double[] slab, int offset) {
    engine().saveWarmStart(slab, offset);
  }

  /**
   * Makes the next solve begin at a stored warm start, whose tight cuts return to the LP. One of
   * another method, or with a cut that the pool has forgotten, is ignored. The slab may be
   * overwritten once that solve has begun.
   */
  public void startFrom(double[] slab, int offset) {
    if (WarmStarts.isBasis(slab[offset]) == (method == Method.INTERIOR_POINT)
        || !WarmStarts.isComplete(pool(), slab, offset)) {
      return;
    }
    for (int k = 1; k <= WarmStarts.tightCuts(slab[offset]); k++) {
      addCut(WarmStarts.slot(pool(), slab[offset + k]));
    }
    crossesOver = false;
    engine().startFrom(slab, offset);
  }

  /** Another worker's warm start, with its tight cuts copied to this pool, in a reused array. */
  public double[] translate(Relaxation other, double[] slab, int offset) {
    boolean complete = WarmStarts.isComplete(other.pool(), slab, offset);
    translatedLength = complete ? WarmStarts.length(slab[offset], rows.stated.rows()) : 1;
    if (translated.length < translatedLength) {
      translated = new double[2 * translatedLength];
    }
    System.arraycopy(slab, offset, translated, 0, translatedLength);
    // A length of one suits no method.
    translated[0] = complete ? translated[0] : -1;
    for (int k = 1; k <= WarmStarts.tightCuts(translated[0]); k++) {
      int slot = pool().copy(other.pool(), WarmStarts.slot(other.pool(), translated[k]));
      translated[k] = WarmStarts.cutEntry(pool(), slot, WarmStarts.isAtUpper(translated[k]));
    }
    return translated;
  }

  public int translatedLength() {
    return translatedLength;
  }

  /** The method, with every change of rows taken up. */
  private Engine engine() {
    load();
    if (engine == null) {
      engine =
          method == Method.INTERIOR_POINT
              ? new InteriorEngine(lp)
              : new SimplexEngine(lp, method == Method.PRIMAL_SIMPLEX);
    }
    return engine;
  }

  /** Takes up the changes of rows, so that {@link #padded} and {@link #byRow} show them. */
  public void load() {
    int before = rows.loaded;
    if (rows.load()) {
      rescued = null;
      lp.followRows(before);
      if (engine != null) {
        engine.followRows();
      }
    }
  }
}
