package dev.midpath.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Something that the user can put right. It is shown as one line, with no stack trace. */
final class BadInputException extends Exception {
  private static final long serialVersionUID = 1;

  private static final Pattern REFUSAL = Pattern.compile("(?s)(the objective|row '.*') is not ");

  BadInputException(String message) {
    super(message);
  }

  BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Passes on the message of a refusal that is already worded for the user. */
  BadInputException(Exception refusal) {
    super(refusal.getMessage(), refusal);
  }

  BadInputException(String verb, Path file, IOException failure) {
    super("cannot " + verb + " " + file + ": " + reason(failure), failure);
  }

  /**
   * Whether a solve threw this to refuse its objective or a row, in a message meant for the user.
   */
  static boolean refusesModel(Throwable fault) {
    return fault instanceof IllegalArgumentException
        && REFUSAL.matcher(String.valueOf(fault.getMessage())).lookingAt();
  }

  static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage());
  }
}
