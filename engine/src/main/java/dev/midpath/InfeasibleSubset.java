package dev.midpath;

import static dev.midpath.model.Arguments.given;
import static java.util.stream.Collectors.joining;

import dev.midpath.core.Functions;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.explain.Requirements;
import dev.midpath.explain.SubsetSearch;
import dev.midpath.function.Node;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/**
 * Says why a model is infeasible: some of its row limits, bounds, integrality and ordered sets that
 * no point satisfies together, though one does once any of them is dropped. It is immutable.
 *
 * <p>A model may have many such subsets, and this need not be the smallest. The bounds of a
 * semi-continuous variable always allow zero. A row with an indicator keeps it, and brings with it
 * that the indicator is binary.
 */
public final class InfeasibleSubset {
  /** What was established about the model and the members. */
  public enum Verdict {
    /** The members are infeasible together, and feasible without any one of them. */
    IRREDUCIBLE,
    /** The members are infeasible together, but a limit or rounding errors left some untested. */
    INFEASIBLE,
    /** The model is feasible, so there are no members. */
    FEASIBLE,
    /** A limit or rounding errors came before any proof, so there are no members. */
    UNDECIDED
  }

  /** What a member asks of a solution. */
  public enum Kind {
    /** A row is at least its lower limit. Each side of an equation is a member of its own. */
    ROW_LOWER,
    /** A row is at most its upper limit. */
    ROW_UPPER,
    /** An ordered set has no more nonzeros than its type allows. */
    ORDERED_SET,
    /** A variable is a whole number. */
    INTEGRALITY,
    /** A variable is at least its lower bound. */
    LOWER_BOUND,
    /** A variable is at most its upper bound. */
    UPPER_BOUND
  }

  /**
   * One requirement of the model.
   *
   * @param kind what it asks
   * @param name that of the row or variable; for an ordered set, its variables' names with commas
   * @param index that of the row or variable when the subset was sought; ordered sets count from
   *     zero, in the order in which they were added
   * @param limit the value of the limit or bound, or NaN for the other kinds
   */
  public record Member(Kind kind, String name, int index, double limit) {
    /** Returns a line for people, such as {@code row demand >= 30.0}. */
    @Override
    public String toString() {
      return switch (kind) {
        case ROW_LOWER -> "row " + name + " >= " + limit;
        case ROW_UPPER -> "row " + name + " <= " + limit;
        case ORDERED_SET -> "ordered set of " + name;
        case INTEGRALITY -> "variable " + name + " is integer";
        case LOWER_BOUND -> "variable " + name + " >= " + limit;
        case UPPER_BOUND -> "variable " + name + " <= " + limit;
      };
    }
  }

  private final Verdict verdict;
  private final List<Member> members;

  private InfeasibleSubset(Verdict verdict, List<Member> members) {
    this.verdict = verdict;
    this.members = members;
  }

  /**
   * Seeks a subset in the model as it stands, with a solver's options, log and executor. The model
   * need not have been solved, and is not changed. The time limit covers the whole search and the
   * node limit each solve in it; the objective, the cutoff and the listeners play no part.
   * Interrupting the thread ends the search with the smallest subset so far.
   *
   * @throws IllegalStateException if a row is nonlinear, or the options name native kernels that
   *     cannot be loaded
   */
  public static InfeasibleSubset of(Model model, Solver solver) {
    return of(model, solver, new Cancellation());
  }

  /** Seeks as {@link #of(Model, Solver)} does, but stops early if the handle is cancelled. */
  public static InfeasibleSubset of(Model model, Solver solver, Cancellation cancellation) {
    given(cancellation, "cancellation");
    given(solver, "solver");
    ModelData data = ModelData.behind(model);
    SortedMap<Integer, Node> nonlinearRows = data.nonlinear.byRow().tailMap(0);
    if (!nonlinearRows.isEmpty()) {
      String row = data.describeRow(nonlinearRows.firstKey());
      throw new IllegalStateException(
          "an infeasible subset needs linear rows, and " + row + " is nonlinear");
    }
    Run run = new Runner(solver, model, null).unobserved(cancellation::isCancelled);
    Problem problem = data.toProblem().withFunctions(Functions.NONE);
    boolean relax = run.settings().get(OptionTable.RELAX);
    Requirements requirements =
        new Requirements(relax ? problem.relaxed() : problem, data.toConditions());
    SubsetSearch search = new SubsetSearch(requirements, run);
    Verdict verdict = Verdict.valueOf(search.search().name());
    return new InfeasibleSubset(
        verdict,
        Arrays.stream(search.members()).mapToObj(k -> member(data, requirements, k)).toList());
  }

  /** Returns what was established. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns an immutable list: row limits, then ordered sets, integrality and bounds. */
  public List<Member> members() {
    return members;
  }

  @Override
  public String toString() {
    return verdict + " " + members;
  }

  private static Member member(ModelData model, Requirements requirements, int number) {
    Kind kind = Kind.valueOf(requirements.kind(number).name());
    int index = requirements.index(number);
    String name =
        switch (kind) {
          case ROW_LOWER, ROW_UPPER -> model.rows.names().get(index);
          case INTEGRALITY, LOWER_BOUND, UPPER_BOUND -> model.columns.names().get(index);
          case ORDERED_SET ->
              model.sets.get(index).members().stream()
                  .map(model.columns.names()::get)
                  .collect(joining(", "));
        };
    return new Member(kind, name, index, requirements.limit(number));
  }
}
