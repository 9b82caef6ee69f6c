package dev.midpath.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A file for a part of the result that a solve may or may not have. */
final class OutputFile {
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private final Path file;

  OutputFile(Path file, Path modelFile) throws BadInputException {
    this.file = file;
    requireWritable(file, modelFile);
  }

  /** Checks now, leaving the file as it is, what would otherwise fail only after a long solve. */
  static void requireWritable(Path file, Path modelFile) throws BadInputException {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder, not a file");
      } else if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(Files.createFile(file));
      } else if (Files.exists(modelFile) && Files.isSameFile(file, modelFile)) {
        throw new IOException("it is the model");
      } else if (!Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
    } catch (IOException failure) {
      throw new BadInputException("write", file, failure);
    }
  }

  /** Without that part no file is made, and an old one is emptied lest it pass for the answer. */
  void write(String part, boolean isPresent, Content content, PrintStream log)
      throws BadInputException {
    if (!isPresent) {
      log.println("There is no " + part + " to write to " + file);
    }
    if (isPresent || Files.isRegularFile(file)) {
      try (Writer writer = Files.newBufferedWriter(file)) {
        if (isPresent) {
          content.writeTo(writer);
        }
      } catch (IOException failure) {
        throw new BadInputException("write", file, failure);
      }
    }
  }
}
