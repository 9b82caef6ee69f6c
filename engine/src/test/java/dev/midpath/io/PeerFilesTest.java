package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.Variable;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * CBC and GLPK read generated models as Midpath writes them, and write them again in their own way.
 * What Midpath reads back must be the same model.
 */
class PeerFilesTest {
  private static final int MODELS = 25;

  /** Names that all three programs keep, with some that look like numbers. */
  private static final List<String> STEMS =
      List.of("x", "e", "ship(a,b)", "E_", "long_name_#", "d.");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "MPS, cbc IN presolve off export OUT, out.lp",
    "LP, cbc IN presolve off export OUT, out.lp",
    "MPS, cbc IN presolve off export OUT, out.mps",
    "LP, cbc IN presolve off export OUT, out.mps",
    "MPS, glpsol --freemps IN --check --wlp OUT, out.lp",
    "LP, glpsol --lp IN --check --wlp OUT, out.lp",
    "MPS, glpsol --freemps IN --check --wfreemps OUT, out.mps",
    "LP, glpsol --lp IN --check --wmps OUT, out.mps"
  })
  void theModelComesBack(ModelFormat given, String command, String output) throws Exception {
    for (int seed = 0; seed < MODELS; seed++) {
      // GLPK replaces the names that do not fit in fixed MPS.
      Model model = generated(seed, command.contains("--wmps") ? List.of("x", "e") : STEMS);
      Path work = Files.createDirectory(folder.resolve("model" + seed));
      String input = given == ModelFormat.LP ? "in.lp" : "in.mps";
      ModelWriter.write(model, given, work.resolve(input), warning -> {});
      String log = run(command.replace("IN", input).replace("OUT", output), work);
      // CBC compresses MPS if it was built with zlib.
      Path written = work.resolve(Files.exists(work.resolve(output)) ? output : output + ".gz");
      assertThat(written).as(log).exists();
      assertSame(model, ModelReader.read(written), "seed " + seed);
    }
  }

  /** Every kind of bound and row, around a point that meets them all. */
  private static Model generated(long seed, List<String> stems) {
    Random random = new Random(seed);
    Model model = new Model();
    int[] point = random.ints(4 + random.nextInt(30), -6, 7).toArray();
    for (int j = 0; j < point.length; j++) {
      boolean integer = j < 8 && random.nextBoolean();
      double unit = integer ? 1 : 0.25;
      double lower = point[j] - unit * random.nextInt(4);
      double upper = point[j] + unit * random.nextInt(4);
      // A cost leads towards a finite bound, so that there is an optimum.
      double cost = random.nextInt(1, 40) / 4.0;
      Variable variable = model.addContinuous(stems.get(j % stems.size()) + j, lower, upper);
      switch (random.nextInt(6)) {
        case 0 -> variable.bounds(NEGATIVE_INFINITY, upper).cost(-cost);
        case 1 -> variable.bounds(lower, POSITIVE_INFINITY).cost(cost);
        case 2 -> variable.bounds(NEGATIVE_INFINITY, POSITIVE_INFINITY);
        case 3 -> {
          point[j] &= 1;
          variable.bounds(0, random.nextBoolean() ? 1 : POSITIVE_INFINITY).cost(cost);
        }
        default -> variable.cost(random.nextBoolean() ? cost : -cost);
      }
      variable.integer(integer);
    }
    for (int i = 0; i < 6; i++) {
      addRow(model, point, random);
    }
    return model;
  }

  /** The first row has every variable, since CBC leaves out one that is in no row. */
  private static void addRow(Model model, int[] point, Random random) {
    Row row = model.addRow("r" + model.rowCount());
    double activity = 0;
    for (int j = 0; j < point.length; j++) {
      if (row.index() == 0 || random.nextInt(3) == 0) {
        double coefficient = random.nextInt(1, 9) / (random.nextBoolean() ? 2.0 : -2.0);
        row.term(coefficient, model.variable(j));
        activity += coefficient * point[j];
      }
    }
    // For some ranges in tenths no double is the distance, and the writer gives more digits.
    double lower = Math.rint(10 * activity - random.nextInt(1, 90)) / 10;
    double upper = Math.rint(10 * activity + random.nextInt(1, 90)) / 10;
    switch (random.nextInt(5)) {
      case 0 -> row.atLeast(lower);
      case 1 -> row.atMost(upper);
      case 2 -> row.equalTo(activity);
      default -> row.between(lower, upper);
    }
  }

  /** A range may come back as two rows or with a slack variable, so the optimum judges limits. */
  private static void assertSame(Model expected, Model actual, String which) {
    for (int j = 0; j < expected.variableCount(); j++) {
      String name = expected.variable(j).name();
      assertThat(described(actual, name, expected))
          .as("%s of %s", name, which)
          .isEqualTo(described(expected, name, expected));
    }
    Solver solver = new Solver(Options.defaults().set("relax", "on").threads(1));
    Result wanted = solver.solve(expected);
    Result found = solver.solve(actual);
    assertThat(List.of(wanted.status(), found.status())).as(which).containsOnly(Status.OPTIMAL);
    assertThat(found.objective()).as(which).isCloseTo(wanted.objective(), within(1e-6));
  }

  /** A variable, with its terms in the rows that the original has too. */
  private static List<Object> described(Model model, String name, Model original) {
    Variable variable = model.variable(name);
    SparseMatrix matrix = ModelData.behind(model).toMatrix();
    Map<String, Double> terms = new TreeMap<>();
    for (int k = matrix.start[variable.index()]; k < matrix.start[variable.index() + 1]; k++) {
      terms.put(model.row(matrix.index[k]).name(), matrix.value[k]);
    }
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < original.rowCount(); i++) {
      rows.add(original.row(i).name());
    }
    terms.keySet().retainAll(rows);
    // CBC's MPS does not say that a fixed column is integer.
    boolean isInteger = variable.isInteger() && variable.lower() < variable.upper();
    return List.of(
        variable.lower() + 0.0, variable.upper() + 0.0, variable.cost(), isInteger, terms);
  }

  /** Skips the test if the program is absent, or fails it where CI has installed the programs. */
  private static String run(String command, Path work) throws IOException, InterruptedException {
    Path log = work.resolve("log");
    Process peer;
    try {
      peer =
          new ProcessBuilder(command.split(" ", -1))
              .directory(work.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException absent) {
      if (Boolean.getBoolean("midpath.peers.required")) {
        throw absent;
      }
      return abort(absent.getMessage());
    }
    try {
      peer.getOutputStream().close();
      assertThat(peer.waitFor(60, TimeUnit.SECONDS)).as(command).isTrue();
    } finally {
      peer.destroyForcibly();
    }
    return Files.readString(log);
  }
}
