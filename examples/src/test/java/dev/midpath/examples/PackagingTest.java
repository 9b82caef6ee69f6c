package dev.midpath.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two jars are enough, on either path, with the vector module and without. */
class PackagingTest {
  /**
   * Asks for vector kernels, and prints them with the interior point's and the simplex's optima.
   */
  private static final String PROGRAM =
      """
      package user;

      import dev.midpath.*;
      import dev.midpath.io.ModelReader;
      import java.nio.file.Path;

      public class Main {
        public static void main(String[] arguments) throws Exception {
          Model model = ModelReader.read(Path.of("examples/facility.mps"));
          Options dense = Options.defaults().set("kernels", "vector").set("factor", "dense");
          Options relaxed = dense.set("relax", "on").set("crossover", "off");
          Result interior = new Solver(relaxed.set("lp", "ipm")).solve(model);
          System.out.println(interior.kernels());
          System.out.println(interior.objective());
          System.out.println(new Solver(relaxed.set("lp", "simplex")).solve(model).objective());
          System.out.println(new Solver(dense.set("node-lp", "ipm").gap(0)).solve(model).objective());
          System.out.println(new Solver(Options.defaults().gap(0)).solve(model).objective());
        }
      }
      """;

  @TempDir private static Path folder;
  private static String path;

  @BeforeAll
  static void compileAModule() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    path = Programs.pathWith(classes);
    Path module = folder.resolve("module-info.java");
    Files.writeString(module, "module user { requires dev.midpath; }");
    Path main = Files.writeString(folder.resolve("Main.java"), PROGRAM);
    Programs.javac(
        "-p",
        Programs.pathWith(folder.resolve("none")),
        "-d",
        classes.toString(),
        module.toString(),
        main.toString());
  }

  @ParameterizedTest
  @CsvSource({"class, true", "class, false", "module, true", "module, false"})
  void theOptimaAreTheSame(String kind, boolean vectors) throws Exception {
    List<String> words = new ArrayList<>();
    if (vectors) {
      words.add("--add-modules=jdk.incubator.vector");
    }
    words.addAll(
        kind.equals("class")
            ? List.of("-cp", path, "user.Main")
            : List.of("-p", path, "-m", "user/user.Main"));
    List<String> lines = Programs.java(words.toArray(String[]::new));
    assertThat(lines).hasSize(5);
    assertThat(lines.get(0)).startsWith(vectors ? "vector" : "scalar");
    for (int k : new int[] {1, 3}) {
      double bySimplex = Double.parseDouble(lines.get(k + 1));
      assertThat(Double.parseDouble(lines.get(k))).isCloseTo(bySimplex, within(1e-7 * bySimplex));
    }
  }
}
