package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.Model;
import dev.midpath.cli.check.Axis;
import dev.midpath.io.ModelFormat;
import dev.midpath.io.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a conversion loses, and what other solvers will take differently in the file that it writes.
 * Each claim was observed with CBC 2.10 and GLPK 5.0.
 */
final class ConversionWarnings {
  /** GLPK takes a smaller number in an MPS file for zero. */
  private static final double GLPK_SMALLEST = 1e-12;

  // The longest names, in bytes. CBC's reader of MPS does not check the length of its buffer.
  private static final int CBC_MPS_NAME = 159, CBC_LP_NAME = 100, GLPK_NAME = 255;

  private final Model model;
  private final Axis columns;
  private final boolean mps;
  private final List<String> warnings = new ArrayList<>();

  private ConversionWarnings(Model model, ModelFormat format) {
    this.model = model;
    columns = Axis.columns(model);
    mps = format == ModelFormat.MPS;
  }

  /** A line for each kind. */
  static List<String> of(Model model, ModelFormat format) {
    ConversionWarnings found = new ConversionWarnings(model, format);
    found.checkRows();
    found.checkObjective();
    found.checkBounds();
    found.checkConditions();
    found.checkCoefficients();
    found.checkNames();
    return found.warnings;
  }

  private void checkRows() {
    if (ModelKind.hasNonlinearRows(model)) {
      warnings.add("the model has quadratic rows, which CBC and GLPK cannot solve");
    }
    if (!mps && (model.rowCount() == 0 || columns.size() == 0)) {
      warnings.add("GLPK refuses an LP file that has no rows or no columns; write MPS for it");
    }
  }

  private void checkObjective() {
    if (mps && model.isMaximising()) {
      warnings.add(
          "the model maximises, but CBC ignores OBJSENSE and minimises, and GLPK refuses it;"
              + " write LP for them");
    }
    if (!model.quadraticTerms().isEmpty() || model.objectiveFunction().isPresent()) {
      warnings.add(
          "the objective is quadratic, which GLPK refuses"
              + (mps ? "" : " and CBC cannot read in an LP file; write MPS for CBC"));
    }
    if (model.objectiveConstant() != 0) {
      warnings.add(
          "the objective has the constant "
              + TextFiles.exactly(model.objectiveConstant())
              + (mps
                  ? ", which GLPK reads with the opposite sign"
                  : ", which CBC may leave out and GLPK refuses"));
    }
  }

  private void checkBounds() {
    warnOfColumn(
        j -> columns.lower(j) > columns.upper(j),
        "has bounds that cross, which "
            + (mps ? "CBC and GLPK take" : "GLPK takes")
            + " for an error, not for infeasibility");
    warnOfColumn(
        j ->
            model.variable(j).isInteger()
                && !(isWhole(columns.lower(j)) && isWhole(columns.upper(j))),
        "is integer with a fractional bound, so GLPK will not solve the model");
  }

  private void checkConditions() {
    warnOfColumn(
        j -> model.variable(j).isSemiContinuous(), "is semi-continuous, which GLPK refuses");
    warnOfColumn(
        j ->
            model.variable(j).isSemiContinuous()
                && (model.variable(j).isInteger() || columns.upper(j) == Double.POSITIVE_INFINITY),
        "is semi-integer, or semi-continuous with no upper bound, on which CBC fails");
    if (!model.orderedSets().isEmpty()) {
      warnings.add("the model has ordered sets, which GLPK refuses");
    }
    if (model.rows().stream().anyMatch(row -> row.indicator().isPresent())) {
      warnings.add(
          "the model has indicator rows, which "
              + (mps ? "CBC and GLPK refuse" : "CBC misreads and GLPK refuses"));
    }
  }

  private void checkCoefficients() {
    if (mps) {
      warnOfColumn(
          j ->
              isTiny(model.variable(j).cost())
                  || model.variable(j).terms().values().stream()
                      .anyMatch(ConversionWarnings::isTiny),
          "has a coefficient below 1e-12, which GLPK reads as zero, as CBC does below 1e-14");
    }
  }

  private void checkNames() {
    int longest = mps ? CBC_MPS_NAME : CBC_LP_NAME;
    warnOfName(
        name -> name.getBytes(UTF_8).length > longest,
        "is longer than " + longest + " bytes, so CBC " + (mps ? "may crash" : "drops the names"));
    warnOfName(
        name -> name.getBytes(UTF_8).length > GLPK_NAME,
        "is longer than " + GLPK_NAME + " bytes, which GLPK refuses");
    if (!mps) {
      warnOfName(
          name -> name.getBytes(UTF_8).length > name.length(),
          "is not ASCII, so CBC drops the names and GLPK refuses the file; write MPS for them");
    }
  }

  private void warnOfColumn(IntPredicate isAffected, String text) {
    IntStream.range(0, columns.size())
        .filter(isAffected)
        .findFirst()
        .ifPresent(j -> warnings.add("column " + TextFiles.quoted(columns.name(j)) + " " + text));
  }

  private void warnOfName(Predicate<String> isAffected, String text) {
    Stream.of(all(columns), all(Axis.rows(model)), Stream.of(model.objectiveName()))
        .flatMap(names -> names)
        .filter(isAffected)
        .findFirst()
        .ifPresent(name -> warnings.add("the name " + TextFiles.quoted(name) + " " + text));
  }

  private static Stream<String> all(Axis names) {
    return IntStream.range(0, names.size()).mapToObj(names::name);
  }

  private static boolean isWhole(double bound) {
    return bound == Math.rint(bound);
  }

  private static boolean isTiny(double coefficient) {
    return coefficient != 0 && Math.abs(coefficient) < GLPK_SMALLEST;
  }
}
