package dev.midpath.mip.search;

import dev.midpath.core.Log;
import dev.midpath.core.Run;
import dev.midpath.mip.relax.Verdict;
import dev.midpath.option.OptionTable;
import dev.midpath.option.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A line of the log for each node, under the option {@code trace}. When that is off, each call is
 * one test of a final field.
 *
 * <p>One thread notes its nodes, and the thread that owns the log prints them later, so that a
 * search on several threads gives the same trace every time.
 */
final class NodeTrace {
  private static final MathContext DIGITS = new MathContext(10);

  /** A column with a relation and a value, as in {@code x <= 3}. */
  private record Statement(int column, String relation, double value) {}

  private record Line(
      int depth,
      @Nullable Statement branch,
      double bound,
      String fate,
      @Nullable Statement split) {}

  private final boolean on;
  private final IntUnaryOperator originalColumn;
  private final List<Line> lines = new ArrayList<>();
  private int depth;
  private @Nullable Statement branch;
  private @Nullable Statement split;
  private String fate = "";

  /**
   * @param originalColumn takes a column of the problem that is searched to the model's
   */
  NodeTrace(Settings settings, IntUnaryOperator originalColumn) {
    on = settings.get(OptionTable.TRACE);
    this.originalColumn = originalColumn;
  }

  void begin(NodeTree nodes, int node) {
    if (on) {
      int column = nodes.column[node];
      depth = nodes.depth[node];
      branch =
          column == NodeTree.NONE
              ? null
              : new Statement(column, nodes.up[node] ? ">=" : "<=", nodes.newBound[node]);
      split = null;
    }
  }

  /** Notes the fate that a verdict means, unless a later call tells another. */
  void solved(Verdict verdict) {
    if (on) {
      fate =
          switch (verdict) {
            case SOLVED, FRACTIONAL, PAUSED, CUT_OFF -> "pruned";
            case INFEASIBLE -> "infeasible";
            case UNBOUNDED -> "unbounded";
            case STOPPED -> "stopped";
            case FAILED -> "given up";
          };
    }
  }

  void note(String nodeFate) {
    if (on) {
      fate = nodeFate;
    }
  }

  void split(int column, double value) {
    if (on) {
      split = new Statement(column, "=", value);
    }
  }

  void end(double bound) {
    if (on) {
      lines.add(new Line(depth, branch, bound, fate, split));
    }
  }

  /** Prints the nodes that have ended, as the last ones that this run has counted. */
  void flush(Run run) {
    if (on) {
      Log log = run.log();
      long count = run.effort().nodes - lines.size();
      for (Line line : lines) {
        log.line(
            "node %-7d depth %-4d %-16s bound %-16s %s",
            ++count,
            line.depth,
            line.branch == null ? "root" : text(line.branch, log),
            number(log.shown(line.bound)),
            line.split == null ? line.fate : "split on " + text(line.split, log));
      }
      lines.clear();
    }
  }

  private String text(Statement statement, Log log) {
    String name = log.columnName(originalColumn.applyAsInt(statement.column));
    return name + " " + statement.relation + " " + number(statement.value);
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
        : "-";
  }
}
