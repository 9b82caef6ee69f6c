package dev.midpath.solve;

import dev.midpath.core.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The best few solutions, of which no two make the same discrete choices. */
public final class Pool {
  /** A solution in the model's own columns, with its objective in minimising form. */
  public static final class Member {
    /** A total order, so that nothing depends on which of two came first. */
    static final Comparator<Member> BEST_FIRST =
        Comparator.<Member>comparingDouble(member -> member.objective)
            .thenComparing(member -> member.x, Arrays::compare);

    public final double[] x;
    public final double objective;

    public Member(double[] x, double objective) {
      this.x = x;
      this.objective = objective;
    }

    static Member of(double[] x, Problem problem) {
      double[] all = Arrays.copyOf(x, problem.columns());
      return new Member(all, problem.objective(all));
    }

    /** A solution is zero in the columns that were priced after it. */
    private Member widened(Problem problem) {
      return x.length == problem.columns()
          ? this
          : new Member(Arrays.copyOf(x, problem.columns()), objective);
    }
  }

  private final int capacity;
  private final Supplier<Problem> problem;
  private final int[] conditioned;
  private final double tolerance;
  private final List<Member> members = new ArrayList<>();

  /**
   * @param conditioned the columns for which being zero or not is a choice
   */
  Pool(int capacity, Supplier<Problem> problem, int[] conditioned, double tolerance) {
    this.capacity = capacity;
    this.problem = problem;
    this.conditioned = conditioned;
    this.tolerance = tolerance;
  }

  /** Only a solution below this can get in. */
  double threshold() {
    return members.size() < capacity
        ? Double.POSITIVE_INFINITY
        : members.get(capacity - 1).objective;
  }

  void offer(Member candidate) {
    members.removeIf(old -> candidate.objective < old.objective && areAlike(old, candidate));
    if (members.stream().noneMatch(old -> areAlike(old, candidate))) {
      int place = members.size();
      while (place > 0 && candidate.objective < members.get(place - 1).objective) {
        place--;
      }
      insert(place, candidate);
    }
  }

  /** Puts the solve's own answer first, whatever ties with it. */
  void crown(Member best) {
    members.removeIf(old -> old.objective < best.objective || areAlike(old, best));
    insert(0, best);
  }

  List<Member> members() {
    return members.stream().map(member -> member.widened(problem.get())).toList();
  }

  private void insert(int place, Member member) {
    members.add(place, member);
    if (members.size() > capacity) {
      members.remove(capacity);
    }
  }

  private boolean areAlike(Member one, Member other) {
    double[] x = one.widened(problem.get()).x;
    double[] y = other.widened(problem.get()).x;
    boolean[] integer = problem.get().integer;
    return IntStream.range(0, integer.length).allMatch(j -> !integer[j] || x[j] == y[j])
        && IntStream.of(conditioned).allMatch(j -> isZero(x[j]) == isZero(y[j]));
  }

  private boolean isZero(double value) {
    return Math.abs(value) <= tolerance;
  }
}
