package dev.midpath.bench.model;

import dev.midpath.Model;
import dev.midpath.core.Problem;
import dev.midpath.core.Run;
import dev.midpath.io.ModelReader;
import dev.midpath.model.ModelData;
import dev.midpath.option.OptionTable;
import dev.midpath.presolve.Presolve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a model by a file's path or by a generator's name, such as facility-20x400. */
public final class Models {
  private static final Pattern GENERATED =
      Pattern.compile("(facility|flow|cover)-([1-9]\\d{0,6})x([1-9]\\d{0,6})(?:-(\\d{1,18}))?");
  private static final Pattern SUFFIX = Pattern.compile("\\.(mps|nl)(\\.gz)?$");

  private Models() {}

  /** A generator's name is FAMILY-AxB, with an optional -SEED. Anything else is a path. */
  public static Model load(String source) throws IOException {
    Matcher name = GENERATED.matcher(source);
    if (!name.matches()) {
      return ModelReader.read(Path.of(source));
    }
    int first = Integer.parseInt(name.group(2));
    int second = Integer.parseInt(name.group(3));
    Random random = new Random(name.group(4) == null ? 1 : Long.parseLong(name.group(4)));
    return switch (name.group(1)) {
      case "facility" -> FacilityLocation.generate(first, second, random);
      case "flow" -> GridFlow.generate(first, second, random);
      default -> SetCover.generate(first, second, random);
    };
  }

  public static Problem problem(String source) throws IOException {
    return ModelData.behind(load(source)).toProblem();
  }

  /**
   * For driving a part of the engine that would take no notice of a quadratic objective or a
   * function.
   */
  public static Problem linearProblem(String source) throws IOException {
    Problem problem = problem(source);
    if (problem.isQuadratic()) {
      throw new IllegalArgumentException(
          source + " has a quadratic objective, and this measurement needs a linear one");
    }
    if (!problem.functions.isEmpty()) {
      throw new IllegalArgumentException(
          source + " has nonlinear functions, and this measurement needs a linear model");
    }
    return problem;
  }

  /** The linear relaxation as the LP methods get it: presolved, unless the run says otherwise. */
  public static Problem lp(String source, Run run) throws IOException {
    Problem lp = linearProblem(source).relaxed();
    double tolerance = run.settings().get(OptionTable.LP_FEASIBILITY);
    return run.settings().get(OptionTable.PRESOLVE)
        ? Presolve.reduce(lp, tolerance, run.deadline()).problem()
        : lp;
  }

  /** The source without its folder and suffix. */
  public static String name(String source) {
    return SUFFIX.matcher(Path.of(source).toFile().getName()).replaceFirst("");
  }

  static boolean isModelFile(Path file) {
    return SUFFIX.matcher(file.toString()).find();
  }
}
