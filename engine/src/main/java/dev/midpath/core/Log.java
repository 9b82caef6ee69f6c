package dev.midpath.core;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where progress lines go. Loops that must not allocate ask {@link #enabled} before printing. */
public final class Log {
  public static final Log SILENT = new Log(null, false);

  /** The methods that have figures to show write a line this often. */
  public static final double SECONDS_BETWEEN_LINES = 1;

  /** It leaves the step that is under way most of a second, so that no gap is over two. */
  private static final double LONGEST_SILENCE = 1.2;

  private final @Nullable Consumer<String> sink;
  private final boolean maximising;
  private final List<String> columnNames;
  private final Timeline timeline;

  /** What the sink threw in {@link #keepAlive}. */
  private @Nullable RuntimeException deferred;

  public Log(@Nullable Consumer<String> sink, boolean maximising) {
    this(sink, maximising, List.of(), new Timeline(() -> 0));
  }

  public Log(
      @Nullable Consumer<String> sink,
      boolean maximising,
      List<String> columnNames,
      Timeline timeline) {
    this.sink = sink;
    this.maximising = maximising;
    this.columnNames = columnNames;
    this.timeline = timeline;
  }

  /** A column that the model does not name, such as one added for a condition, gets its number. */
  public String columnName(int column) {
    return column < columnNames.size() ? columnNames.get(column) : "#" + (column + 1);
  }

  /** An objective value of the minimising form, as the model's author would read it. */
  public double shown(double objective) {
    return maximising ? 0 - objective : objective;
  }

  public boolean enabled() {
    return sink != null;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the engine's only dependency.
  public void line(String format, Object... arguments) {
    if (deferred != null) {
      throw deferred;
    }
    if (sink != null) {
      sink.accept(String.format(Locale.ROOT, format, arguments));
      timeline.noteLine();
    }
  }

  /** Counts the time from now on toward a phase, and returns the one to go back to. */
  public Phase enter(Phase phase) {
    return sink == null ? phase : timeline.enter(phase);
  }

  /**
   * Says what the solve is doing, if nothing has been said for a while. Other threads may be
   * waiting for the caller's task, so what the sink throws is kept for the next line.
   */
  public void keepAlive() {
    if (sink != null && timeline.silence() >= LONGEST_SILENCE) {
      try {
        line("%s", timeline.present());
      } catch (RuntimeException thrown) {
        deferred = thrown;
      } catch (OutOfMemoryError noRoom) {
        // The solve will meet the full heap itself, at a place where it can stop.
      }
    }
  }

  /** Whether another log would write the same lines to the same place. */
  @SuppressWarnings("ReferenceEquality") // A sink is its identity.
  public boolean isLike(Log other) {
    return sink == other.sink && maximising == other.maximising;
  }

  /** The same log for the dual problem, whose objective has the opposite sign. */
  public Log mirrored() {
    return new Log(sink, !maximising, List.of(), timeline);
  }
}
