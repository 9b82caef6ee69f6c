package dev.midpath.cli;

import dev.midpath.BasisStatus;
import dev.midpath.Model;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Variable;
import dev.midpath.cli.check.Axis;
import dev.midpath.io.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Locale;

/**
 * A basis in the MPS basis format, as CPLEX, Gurobi and CLP write it. It lists the differences from
 * the basis of all rows: {@code XL} or {@code XU} swaps a column in for a row that rests at its
 * lower or upper limit, and {@code UL} puts a nonbasic column at its upper bound.
 */
final class BasisFile {
  private final Model model;
  private final Axis columns;
  private final Axis rows;
  private final BitSet columnsSeen = new BitSet();
  private final BitSet rowsSeen = new BitSet();
  private boolean ended;

  private BasisFile(Model model) {
    this.model = model;
    columns = Axis.columns(model);
    rows = Axis.rows(model);
  }

  static void write(Model model, Result result, Writer out) throws IOException {
    out.write("NAME\n");
    int nextRow = 0;
    for (int j = 0; j < model.variableCount(); j++) {
      Variable variable = model.variable(j);
      if (result.basisStatus(variable) == BasisStatus.AT_UPPER) {
        out.write(" UL " + variable.name() + "\n");
      } else if (result.basisStatus(variable) == BasisStatus.BASIC) {
        while (result.basisStatus(model.row(nextRow)) == BasisStatus.BASIC) {
          nextRow++;
        }
        Row row = model.row(nextRow++);
        String type = result.basisStatus(row) == BasisStatus.AT_UPPER ? "XU" : "XL";
        out.write(String.format(Locale.ROOT, " %s %-8s  %s\n", type, variable.name(), row.name()));
      }
    }
    out.write("ENDATA\n");
  }

  static void read(Path file, Model model) throws BadInputException {
    BasisFile basis = new BasisFile(model);
    // Even a file without a record states a basis.
    for (int i = 0; i < model.rowCount(); i++) {
      model.row(i).startStatus(BasisStatus.BASIC);
    }
    TextFile.read(file, line -> basis.ended || line.startsWith("*"), basis::readLine);
    if (!basis.ended) {
      throw new BadInputException(file + ": the file ends without ENDATA, so it may be truncated");
    }
  }

  private void readLine(String line) {
    String[] words = line.split("\\s+", 2);
    String rest = words.length > 1 ? words[1] : "";
    switch (words[0].toUpperCase(Locale.ROOT)) {
      case "NAME" -> {}
      case "ENDATA" -> ended = true;
      case "LL" -> place(rest, BasisStatus.AT_LOWER);
      case "UL" -> place(rest, BasisStatus.AT_UPPER);
      case "XL" -> swap(rest, BasisStatus.AT_LOWER);
      case "XU" -> swap(rest, BasisStatus.AT_UPPER);
      default ->
          throw new IllegalArgumentException(
              "expected XL, XU, LL, UL or ENDATA, not " + TextFiles.quoted(words[0]));
    }
  }

  private void place(String text, BasisStatus status) {
    int column = leading(columns, text);
    if (column == Axis.ABSENT) {
      throw new IllegalArgumentException("the model has no variable " + TextFiles.quoted(text));
    }
    model.variable(once(column, columns, columnsSeen)).startStatus(status);
  }

  /** Names from fixed MPS may hold spaces, so each gap is tried. */
  private void swap(String text, BasisStatus rowStatus) {
    for (int gap = 1; gap < text.length(); gap++) {
      if (text.charAt(gap) <= ' ' && text.charAt(gap - 1) > ' ') {
        int column = columns.find(text.substring(0, gap));
        int row = leading(rows, text.substring(gap).strip());
        if (column != Axis.ABSENT && row != Axis.ABSENT) {
          model.variable(once(column, columns, columnsSeen)).startStatus(BasisStatus.BASIC);
          model.row(once(row, rows, rowsSeen)).startStatus(rowStatus);
          return;
        }
      }
    }
    throw new IllegalArgumentException(
        "expected a variable and a row of the model, not " + TextFiles.quoted(text));
  }

  /** The name that is the whole text, or else its first word: some writers add a value. */
  private static int leading(Axis names, String text) {
    int index = names.find(text);
    return index != Axis.ABSENT ? index : names.find(text.split("\\s", 2)[0]);
  }

  private static int once(int index, Axis names, BitSet seen) {
    if (seen.get(index)) {
      throw new IllegalArgumentException(TextFiles.quoted(names.name(index)) + " is given twice");
    }
    seen.set(index);
    return index;
  }
}
