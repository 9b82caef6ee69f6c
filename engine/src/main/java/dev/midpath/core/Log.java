package dev.midpath.core;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where progress lines go. Loops that must not allocate ask {@link #enabled} before printing. */
public final class Log {
  public static final Log SILENT = new Log(null, false);

  private final @Nullable Consumer<String> sink;
  private final boolean maximising;
  private final List<String> columnNames;

  public Log(@Nullable Consumer<String> sink, boolean maximising) {
    this(sink, maximising, List.of());
  }

  public Log(@Nullable Consumer<String> sink, boolean maximising, List<String> columnNames) {
    this.sink = sink;
    this.maximising = maximising;
    this.columnNames = columnNames;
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
    if (sink != null) {
      sink.accept(String.format(Locale.ROOT, format, arguments));
    }
  }

  /** Whether another log would write the same lines to the same place. */
  @SuppressWarnings("ReferenceEquality") // A sink is its identity.
  public boolean isLike(Log other) {
    return sink == other.sink && maximising == other.maximising;
  }

  /** The same log for the dual problem, whose objective has the opposite sign. */
  public Log mirrored() {
    return new Log(sink, !maximising);
  }
}
