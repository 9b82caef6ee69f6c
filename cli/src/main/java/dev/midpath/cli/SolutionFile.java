package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Variable;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A solution in MIPLIB's format: {@code =obj= VALUE}, then {@code NAME VALUE} per variable. */
final class SolutionFile {
  private final Path file;

  SolutionFile(Path file, Path modelFile) throws BadInputException {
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

  /** Without a solution no file is made, and an old one is emptied lest it pass for the answer. */
  void write(Model model, Result result, PrintStream log) throws BadInputException {
    try {
      if (result.hasSolution()) {
        try (Writer writer = Files.newBufferedWriter(file)) {
          writeValues(model, result, writer);
        }
        return;
      }
      log.println("There is no solution to write to " + file);
      if (Files.isRegularFile(file)) {
        Files.write(file, new byte[0]);
      }
    } catch (IOException failure) {
      throw new BadInputException("write", file, failure);
    }
  }

  static void writeValues(Model model, Result result, Writer writer) throws IOException {
    writer.write("=obj= " + exactly(result.objective()) + "\n");
    for (int j = 0; j < model.variableCount(); j++) {
      Variable variable = model.variable(j);
      writer.write(variable.name() + " " + exactly(result.value(variable)) + "\n");
    }
  }

  /** Text that parses back to the same number, with no point if that is whole. */
  private static String exactly(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
