package dev.midpath.io.text;

import java.io.IOException;

/** The bytes could be read, but give no text. The message is worded for the user. */
public final class NotTextException extends IOException {
  private static final long serialVersionUID = 1;

  public NotTextException(String reason) {
    super(reason);
  }

  NotTextException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
