package dev.midpath;

import static dev.midpath.oracle.Problems.INF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.InfeasibleSubset.Kind;
import dev.midpath.InfeasibleSubset.Member;
import dev.midpath.InfeasibleSubset.Verdict;
import dev.midpath.core.Problem;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.oracle.BruteForce;
import dev.midpath.oracle.ExactSubset;
import dev.midpath.oracle.Models;
import dev.midpath.oracle.Problems;
import dev.midpath.oracle.Solves;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InfeasibleSubsetTest {
  private final Solver solver = new Solver(Options.defaults().threads(1));

  @Property(tries = 400, seed = "11")
  void agreesWithEnumerationOnLinearPrograms(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.random(random, 0, random.nextInt(1, 5), random.nextInt(7));
    InfeasibleSubset subset = InfeasibleSubset.of(Models.of(problem), solver);
    if (isFeasible(problem)) {
      assertThat(subset.verdict()).isEqualTo(Verdict.FEASIBLE);
      assertThat(subset.members()).isEmpty();
      return;
    }
    assertThat(subset.verdict()).isEqualTo(Verdict.IRREDUCIBLE);
    assertThat(isFeasible(only(subset.members(), problem))).isFalse();
    for (Member member : subset.members()) {
      assertThat(isFeasible(only(without(member, subset), problem))).as("%s", member).isTrue();
    }
  }

  @Property(tries = 200, seed = "12")
  void isIrreducibleOnIntegerModels(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = Problems.random(random, random.nextInt(1, 4), random.nextInt(2), 3);
    // Halves put many a row between the whole points.
    Arrays.setAll(problem.rowLower, i -> problem.rowLower[i] + 0.5);
    Arrays.setAll(problem.rowUpper, i -> problem.rowUpper[i] + 0.5);
    InfeasibleSubset subset = InfeasibleSubset.of(Models.of(problem), solver);
    assertThat(subset.verdict() == Verdict.FEASIBLE).isEqualTo(isFeasible(problem));
    if (subset.verdict() == Verdict.FEASIBLE) {
      return;
    }
    assertThat(subset.verdict()).isIn(Verdict.IRREDUCIBLE, Verdict.INFEASIBLE);
    assertThat(isFeasible(boxed(only(subset.members(), problem), 8))).isFalse();
    if (subset.verdict() == Verdict.IRREDUCIBLE) {
      for (Member member : subset.members()) {
        Problem rest = boxed(only(without(member, subset), problem), 1000);
        Solves.assertSolves(rest, Solves.settings("threads=1"), 0, 0);
      }
    }
  }

  static List<PublicData.Known> netlib() {
    return PublicData.set("netlib-infeasible");
  }

  /** A subset must also be infeasible by enough for a solve from scratch to say so. */
  @ParameterizedTest
  @MethodSource("netlib")
  void isIrreducibleInExactArithmeticOnNetlib(PublicData.Known known) {
    InfeasibleSubset subset = InfeasibleSubset.of(known.model(), solver);
    assertThat(subset.verdict()).isEqualTo(Verdict.IRREDUCIBLE);
    Problem problem = known.problem();
    List<Member> members = subset.members();
    assertThat(isExactlyIrreducible(members, problem)).isTrue();
    assertThat(isExactlyIrreducible(without(members.get(0), subset), problem)).isFalse();
    Solves.assertSolves(only(members, problem), Solves.settings("threads=1"), INF, 0);
  }

  @Test
  void namesTheRowsAndBoundsAtFault() {
    Model model = new Model();
    Variable make = model.addContinuous("make", 0, 80).cost(1);
    Variable buy = model.addContinuous("buy", 0, INF).cost(3);
    model.addRow("budget").term(3, buy).atMost(30);
    model.addRow("storage").term(1, make).term(2, buy).atMost(500);
    model.addRow("demand").term(1, make).term(1, buy).equalTo(100);
    InfeasibleSubset subset = InfeasibleSubset.of(model, solver);
    assertThat(subset.members())
        .containsExactly(
            new Member(Kind.ROW_UPPER, "budget", 0, 30),
            new Member(Kind.ROW_LOWER, "demand", 2, 100),
            new Member(Kind.UPPER_BOUND, "make", 0, 80));
    assertThat(words(model))
        .containsExactly("row budget <= 30.0", "row demand >= 100.0", "variable make <= 80.0");
  }

  @Test
  void limitsThatLeaveNoValueStandAlone() {
    Model model = new Model();
    Variable x = model.addContinuous("x", 2, 1);
    assertThat(words(model)).containsExactly("variable x >= 2.0", "variable x <= 1.0");
    x.bounds(INF, INF);
    assertThat(words(model)).containsExactly("variable x >= Infinity");
    x.bounds(0.2, 0.8).integer(true);
    assertThat(words(model))
        .containsExactly("variable x is integer", "variable x >= 0.2", "variable x <= 0.8");
    x.bounds(0, 9);
    Row row = model.addRow("r").atLeast(1);
    assertThat(words(model)).containsExactly("row r >= 1.0");
    row.term(1, x).between(5, 4);
    assertThat(words(model)).containsExactly("row r >= 5.0", "row r <= 4.0");
  }

  @Test
  void parityNeedsBothSidesAndIntegralityButNoBound() {
    Model model = new Model();
    Variable x = model.addInteger("x", 0, 9);
    Variable y = model.addInteger("y", 0, 9);
    model.addRow("odd").term(2, x).term(2, y).equalTo(7);
    model.addRow("other").term(1, x).term(1, model.addBinary("z")).atLeast(1);
    assertThat(words(model))
        .containsExactly(
            "row odd >= 7.0", "row odd <= 7.0", "variable x is integer", "variable y is integer");
    Solver relaxed = new Solver(Options.defaults().set("relax", "on"));
    assertThat(InfeasibleSubset.of(model, relaxed).verdict()).isEqualTo(Verdict.FEASIBLE);
  }

  @Test
  void conditionsTakePart() {
    Model ordered = new Model();
    Variable a = ordered.addContinuous("a", 1, 5);
    Variable b = ordered.addContinuous("b", 0, 5);
    ordered.addSos1(b, ordered.addContinuous("c", 0, 5)).addSos1(a, b);
    ordered.addRow("some").term(1, b).atLeast(2);
    assertThat(words(ordered))
        .containsExactly("row some >= 2.0", "ordered set of a, b", "variable a >= 1.0");

    Model semi = new Model();
    semi.addRow("little").term(1, semi.addSemiContinuous("batch", 10, 20)).between(1, 5);
    assertThat(words(semi))
        .containsExactly("row little >= 1.0", "row little <= 5.0", "variable batch >= 10.0");

    Model switched = new Model();
    Variable on = switched.addBinary("on");
    Variable x = switched.addContinuous("x", 0, 3);
    switched.addRow("high").term(1, x).atLeast(4).onlyIf(on, 1);
    assertThat(InfeasibleSubset.of(switched, solver).verdict()).isEqualTo(Verdict.FEASIBLE);
    switched.addRow("low").term(1, x).atMost(-1).onlyIf(on, 0);
    assertThat(words(switched))
        .containsExactly(
            "row high >= 4.0", "row low <= -1.0", "variable x >= 0.0", "variable x <= 3.0");
  }

  @Test
  void theCutoffPlaysNoPartAndAStopClaimsNothing() {
    Model model = Samples.knapsacks(3, 20, 1);
    Solver cutOff = new Solver(Options.defaults().set("cutoff", "-1e9"));
    assertThat(InfeasibleSubset.of(model, cutOff).verdict()).isEqualTo(Verdict.FEASIBLE);

    model.row(0).between(1e6, INF);
    Cancellation cancelled = new Cancellation();
    cancelled.cancel();
    Solver hurried = new Solver(Options.defaults().timeLimit(Duration.ZERO));
    for (InfeasibleSubset stopped :
        List.of(
            InfeasibleSubset.of(model, solver, cancelled), InfeasibleSubset.of(model, hurried))) {
      assertThat(stopped.verdict()).isEqualTo(Verdict.UNDECIDED);
      assertThat(stopped.members()).isEmpty();
    }
  }

  @Test
  void aSearchThatIsStoppedAfterItsProofKeepsAnInfeasibleSubset() {
    Model model = new Model();
    Variable batch = model.addSemiContinuous("batch", 10, 20);
    model.addRow("much").term(1, batch).atLeast(30);
    Cancellation handle = new Cancellation();
    Solver stoppedByItsLog = new Solver(Options.defaults(), line -> handle.cancel());
    InfeasibleSubset subset = InfeasibleSubset.of(model, stoppedByItsLog, handle);
    assertThat(subset).hasToString("INFEASIBLE [row much >= 30.0, variable batch <= 20.0]");
  }

  private List<String> words(Model model) {
    InfeasibleSubset subset = InfeasibleSubset.of(model, solver);
    assertThat(subset.verdict()).isEqualTo(Verdict.IRREDUCIBLE);
    return subset.members().stream().map(Member::toString).toList();
  }

  private static boolean isExactlyIrreducible(List<Member> members, Problem problem) {
    SparseMatrix byRow = problem.matrix.transpose();
    ExactSubset exact = new ExactSubset();
    for (Member member : members) {
      Map<Integer, Double> terms = new HashMap<>();
      if (member.kind() == Kind.ROW_LOWER || member.kind() == Kind.ROW_UPPER) {
        for (int k = byRow.start[member.index()]; k < byRow.start[member.index() + 1]; k++) {
          terms.put(byRow.index[k], byRow.value[k]);
        }
      } else {
        terms.put(member.index(), 1.0);
      }
      boolean lower = member.kind() == Kind.ROW_LOWER || member.kind() == Kind.LOWER_BOUND;
      exact.add(lower ? -1 : 1, terms, member.limit());
    }
    return exact.isIrreduciblyInfeasible();
  }

  private static boolean isFeasible(Problem problem) {
    return BruteForce.optimum(problem.withoutObjective()) < INF;
  }

  private static List<Member> without(Member member, InfeasibleSubset subset) {
    List<Member> rest = new ArrayList<>(subset.members());
    rest.remove(member);
    return rest;
  }

  /** Enumeration needs bounds on the integers. */
  private static Problem boxed(Problem problem, double size) {
    for (int j : problem.integerColumns()) {
      problem.lower[j] = Math.max(problem.lower[j], -size);
      problem.upper[j] = Math.min(problem.upper[j], size);
    }
    return problem;
  }

  private static Problem only(List<Member> members, Problem whole) {
    int columns = whole.columns();
    Problem part =
        new Problem(
            whole.matrix,
            new double[columns],
            0,
            filled(columns, -INF),
            filled(columns, INF),
            filled(whole.rows(), -INF),
            filled(whole.rows(), INF),
            new boolean[columns]);
    for (Member member : members) {
      int k = member.index();
      switch (member.kind()) {
        case ROW_LOWER -> part.rowLower[k] = whole.rowLower[k];
        case ROW_UPPER -> part.rowUpper[k] = whole.rowUpper[k];
        case LOWER_BOUND -> part.lower[k] = whole.lower[k];
        case UPPER_BOUND -> part.upper[k] = whole.upper[k];
        case INTEGRALITY -> part.integer[k] = whole.integer[k];
        case ORDERED_SET -> throw new AssertionError(member);
      }
    }
    return part;
  }

  private static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }
}
