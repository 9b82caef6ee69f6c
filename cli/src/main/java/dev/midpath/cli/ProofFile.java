package dev.midpath.cli;

import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Status;
import dev.midpath.cli.check.Axis;
import dev.midpath.cli.check.Proof;
import dev.midpath.io.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * The duals or the ray that prove an LP's or QP's status: two headings, then {@code NAME VALUE}
 * lines.
 */
final class ProofFile {
  static final String FORMAT = "=format=";
  static final String KIND = "=proof=";
  private static final String VERSION = "1";

  private ProofFile() {}

  /**
   * The duals of a nonlinear model prove nothing without its convexity, which check cannot test.
   */
  static boolean existsFor(Model model, Result result) {
    return (result.hasDuals() || result.hasRay()) && ModelKind.of(model) != ModelKind.NONLINEAR;
  }

  static void write(Model model, Result result, Writer out) throws IOException {
    Proof.Kind kind =
        result.hasDuals()
            ? Proof.Kind.DUALS
            : result.status() == Status.INFEASIBLE ? Proof.Kind.FARKAS : Proof.Kind.RAY;
    out.write(FORMAT + " " + VERSION + "\n");
    out.write(KIND + " " + kind.name().toLowerCase(Locale.ROOT) + "\n");
    Axis names = names(model, kind);
    for (int k = 0; k < names.size(); k++) {
      double value =
          switch (kind) {
            case DUALS -> result.dual(model.row(k));
            case FARKAS -> result.farkasRay(model.row(k));
            case RAY -> result.unboundedRay(model.variable(k));
          };
      if (value != 0) {
        out.write(names.name(k) + " " + TextFiles.exactly(value) + "\n");
      }
    }
  }

  static Proof read(Path file, Model model) throws BadInputException {
    NamedValues read = NamedValues.read(file, headings -> names(model, kind(headings)));
    if (read.count() == 0 && read.headings().isEmpty()) {
      throw new BadInputException(file + ": the file holds no proof");
    }
    try {
      Proof.Kind kind = kind(read.headings());
      return new Proof(kind, read.values(names(model, kind).size(), 0));
    } catch (IllegalArgumentException refusal) {
      throw new BadInputException(file + ": " + refusal.getMessage());
    }
  }

  /** A file without headings, such as another solver might give, holds duals. */
  private static Proof.Kind kind(Map<String, String> headings) {
    String version = headings.getOrDefault(FORMAT, VERSION);
    if (!version.equals(VERSION)) {
      throw new IllegalArgumentException(
          "this Midpath reads proofs of format " + VERSION + ", not " + TextFiles.quoted(version));
    }
    String word = headings.getOrDefault(KIND, "duals");
    for (Proof.Kind kind : Proof.Kind.values()) {
      if (kind.name().equalsIgnoreCase(word)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(
        KIND + " must be duals, farkas or ray, not " + TextFiles.quoted(word));
  }

  private static Axis names(Model model, Proof.Kind kind) {
    return kind == Proof.Kind.RAY ? Axis.columns(model) : Axis.rows(model);
  }
}
