package dev.midpath;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.midpath.core.Problem;
import dev.midpath.io.ModelReader;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The public models under the folder that the system property {@code midpath.data} names. While it
 * is blank, any test that calls this class is skipped.
 */
public final class PublicData {
  /**
   * A model with its known answer.
   *
   * @param status optimal, infeasible, unbounded, or refused for a broken file
   * @param objective in the model's own sense, or NaN if there is none
   */
  public record Known(String name, Path file, String status, double objective) {
    public Model model() {
      try {
        return ModelReader.read(file);
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }

    /** The model in minimising form. */
    public Problem problem() {
      return ModelData.behind(model()).toProblem();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private PublicData() {}

  /** The models of a set such as netlib, miplib3 or cases. */
  public static List<Known> set(String set) {
    String root = System.getProperty("midpath.data", "");
    assumeFalse(root.isBlank(), "midpath.data is not set");
    Path folder = Path.of(root, set);
    boolean listsFiles = Files.exists(folder.resolve("expected.csv"));
    try {
      return Files.readAllLines(folder.resolve(listsFiles ? "expected.csv" : "solutions.csv"))
          .stream()
          .skip(1)
          .map(
              line ->
                  known(
                      line.split(",", -1),
                      folder,
                      listsFiles ? "" : set.equals("minlp") ? ".nl.gz" : ".mps.gz"))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  public static Known named(String set, String name) {
    return set(set).stream()
        .filter(known -> known.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(set + " has no model " + name));
  }

  private static Known known(String[] cells, Path folder, String suffix) {
    double objective = cells[2].isBlank() ? Double.NaN : Double.parseDouble(cells[2]);
    return new Known(cells[0], folder.resolve(cells[0] + suffix), cells[1], objective);
  }
}
