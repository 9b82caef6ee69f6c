package dev.midpath.core;

import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where progress lines go. Loops that must not allocate ask {@link #enabled} before printing. */
public final class Log {
  public static final Log SILENT = new Log(null);

  private final @Nullable Consumer<String> sink;

  public Log(@Nullable Consumer<String> sink) {
    this.sink = sink;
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
}
