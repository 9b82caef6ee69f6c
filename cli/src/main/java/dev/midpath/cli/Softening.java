package dev.midpath.cli;

import dev.midpath.FeasibilityRelaxation;
import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import dev.midpath.cli.check.Axis;
import dev.midpath.io.TextFiles;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The flags that choose, by patterns of names, what a feasibility relaxation may violate. */
final class Softening {
  static final String ROWS = "--soften";
  private static final String LOWER = "--soften-lower";
  private static final String UPPER = "--soften-upper";
  private static final double HARD = Double.POSITIVE_INFINITY;

  /** A name may hold an equals sign, so only a number after the last one is a weight. */
  private static final Pattern WEIGHTED =
      Pattern.compile("(?s)(.*)=([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|inf)");

  private Softening() {}

  static void addTo(CommandSpec spec) {
    addFlag(
        spec,
        ROWS,
        "If the model is infeasible, find the least violation of the rows whose names match, and"
            + " the best plan within it. * stands for any text, and the weight is 1 unless given."
            + " May be repeated.");
    addFlag(spec, LOWER, "The same for the lower bounds of variables.");
    addFlag(spec, UPPER, "The same for their upper bounds.");
  }

  private static void addFlag(CommandSpec spec, String flag, String description) {
    spec.addOption(
        OptionSpec.builder(flag)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("NAMES[=WEIGHT]")
            .description(description)
            .build());
  }

  /** Null if none of the flags was given. */
  static @Nullable FeasibilityRelaxation of(ParseResult arguments, Model model)
      throws BadInputException {
    if (List.of(ROWS, LOWER, UPPER).stream().noneMatch(arguments::hasMatchedOption)) {
      return null;
    }
    double[] ofRows = weights(arguments, ROWS, Axis.rows(model), "row");
    double[] below = weights(arguments, LOWER, Axis.columns(model), "variable");
    double[] above = weights(arguments, UPPER, Axis.columns(model), "variable");
    FeasibilityRelaxation relaxation = new FeasibilityRelaxation(model);
    for (Row row : model.rows()) {
      if (ofRows[row.index()] < HARD) {
        relaxation.soften(row, ofRows[row.index()]);
      }
    }
    for (Variable variable : model.variables()) {
      if (Math.min(below[variable.index()], above[variable.index()]) < HARD) {
        relaxation.soften(variable, below[variable.index()], above[variable.index()]);
      }
    }
    return relaxation;
  }

  /** By index. Of the patterns that match a name, the last counts. */
  private static double[] weights(ParseResult arguments, String flag, Axis names, String noun)
      throws BadInputException {
    double[] weights = new double[names.size()];
    Arrays.fill(weights, HARD);
    for (String choice : arguments.matchedOptionValue(flag, List.<String>of())) {
      Matcher weighted = WEIGHTED.matcher(choice);
      boolean hasWeight = weighted.matches();
      String pattern = hasWeight ? weighted.group(1) : choice;
      double weight = hasWeight ? weight(flag, weighted.group(2)) : 1;
      String[] pieces = pattern.split("\\*", -1);
      boolean used = false;
      for (int k = 0; k < weights.length; k++) {
        if (matches(pieces, names.name(k))) {
          weights[k] = weight;
          used = true;
        }
      }
      if (!used) {
        throw new BadInputException(
            flag + ": no " + noun + " matches " + TextFiles.quoted(pattern));
      }
    }
    return weights;
  }

  private static double weight(String flag, String text) throws BadInputException {
    double weight = text.equals("inf") ? HARD : Double.parseDouble(text);
    if (weight <= 0) {
      throw new BadInputException(flag + " takes a positive weight, not " + text);
    }
    return weight;
  }

  /** Whether a name is the pieces in order, with any text between each two. */
  private static boolean matches(String[] pieces, String name) {
    if (pieces.length == 1) {
      return name.equals(pieces[0]);
    }
    int at = name.startsWith(pieces[0]) ? pieces[0].length() : -1;
    for (int k = 1; k < pieces.length - 1 && at >= 0; k++) {
      int found = name.indexOf(pieces[k], at);
      at = found < 0 ? -1 : found + pieces[k].length();
    }
    String last = pieces[pieces.length - 1];
    return at >= 0 && name.length() - at >= last.length() && name.endsWith(last);
  }
}
