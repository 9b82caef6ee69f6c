package dev.midpath.cli.batch;

import java.io.IOException;

/** A batch cannot run as it was asked for. The message is one line, worded for the user. */
public final class BatchRefusedException extends IOException {
  private static final long serialVersionUID = 1;

  public BatchRefusedException(String message) {
    super(message);
  }
}
