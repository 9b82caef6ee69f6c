package dev.midpath.linalg.dense;

/** A native library is missing or broken. The message is one line, worded for the user. */
public final class BlasUnavailableException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  private final String reason;

  BlasUnavailableException(String name, Throwable failure) {
    super("the " + name + " kernels are unavailable: " + firstLine(failure), failure);
    reason = firstLine(failure);
  }

  /** The message without the library's name. */
  public String reason() {
    return reason;
  }

  private static String firstLine(Throwable failure) {
    String message = failure.getMessage();
    boolean worded = failure instanceof IllegalStateException && message != null;
    Throwable cause = failure.getCause();
    if (message == null && cause != null) {
      return firstLine(cause);
    }
    return String.valueOf(worded ? message : failure).lines().findFirst().orElse("");
  }
}
