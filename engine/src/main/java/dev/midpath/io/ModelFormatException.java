package dev.midpath.io;

import java.io.IOException;

/** A file is broken, is ambiguous, or uses a feature that Midpath does not support. */
public final class ModelFormatException extends IOException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final long line;
  private final String reason;

  ModelFormatException(String file, long line, String reason) {
    super(Diagnostics.located(file, line, reason));
    this.file = file;
    this.line = line;
    this.reason = reason;
  }

  /** Returns the file, as it was named to the reader. */
  public String file() {
    return file;
  }

  /** Returns the line at fault, counting from 1, or 0 if the fault lies in no one line. */
  public long line() {
    return line;
  }

  /** Returns what is wrong, without the file and line. */
  public String reason() {
    return reason;
  }
}
