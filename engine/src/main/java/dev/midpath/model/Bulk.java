package dev.midpath.model;

import static dev.midpath.model.Arguments.given;

/**
 * Adds to a model from primitive arrays. Each call checks everything before it changes anything.
 */
public record Bulk(ModelData model) {

  /** Returns the index of the first. */
  public int addVariables(String name, double[] lower, double[] upper, double[] cost) {
    given(name, "name");
    given(lower, "lower");
    given(upper, "upper");
    given(cost, "cost");
    requireLength("upper", upper.length, lower.length);
    requireLength("cost", cost.length, lower.length);
    for (int k = 0; k < lower.length; k++) {
      String member = freeName(model.columns, name, k);
      Arguments.requireBounds(member, lower[k], upper[k]);
      Arguments.finite(cost[k], "cost of variable", member);
    }
    int first = append(model.columns, name, lower, upper);
    for (int k = 0; k < cost.length; k++) {
      model.columns.setCost(first + k, cost[k]);
    }
    return first;
  }

  /** Returns the index of the first. */
  public int addRows(String name, double[] lower, double[] upper) {
    given(name, "name");
    given(lower, "lower");
    given(upper, "upper");
    requireLength("upper", upper.length, lower.length);
    for (int k = 0; k < lower.length; k++) {
      Arguments.requireLimits(freeName(model.rows, name, k), lower[k], upper[k]);
    }
    return append(model.rows, name, lower, upper);
  }

  public void addTriplets(int[] row, int[] column, double[] value) {
    given(value, "coefficient");
    requireLength("row", given(row, "row").length, value.length);
    requireLength("variable", given(column, "variable").length, value.length);
    LargeSums sums = model.entries.trial();
    for (int k = 0; k < value.length; k++) {
      requireTerm(sums, k, row[k], column[k], value[k]);
    }
    for (int k = 0; k < value.length; k++) {
      model.entries.add(row[k], column[k], value[k]);
    }
  }

  /** Adds coefficients times products of two columns to the objective. */
  public void addProducts(int[] first, int[] second, double[] value) {
    given(value, "coefficient");
    requireLength("first", given(first, "first").length, value.length);
    requireLength("second", given(second, "second").length, value.length);
    LargeSums sums = model.quadratic.triangle.trial();
    for (int k = 0; k < value.length; k++) {
      requireProduct(sums, k, first[k], second[k], value[k]);
    }
    for (int k = 0; k < value.length; k++) {
      if (value[k] != 0) {
        double entry = QuadraticTerms.entryOf(first[k], second[k], value[k]);
        model.quadratic.add(first[k], second[k], entry);
      }
    }
  }

  /** Adds compressed lines, which are rows if {@code byRow} and otherwise columns. */
  public void addCompressed(boolean byRow, int[] lines, int[] start, int[] index, double[] value) {
    String indexName = byRow ? "variable" : "row";
    requireLength("start", given(start, "start").length, lines.length + 1);
    requireLength(indexName, given(index, indexName).length, given(value, "coefficient").length);
    LargeSums sums = model.entries.trial();
    for (int l = 0; l < lines.length; l++) {
      if (start[l] < 0 || start[l] > start[l + 1] || start[l + 1] > value.length) {
        String line = (byRow ? model.rows : model.columns).describe(lines[l]);
        throw new IllegalArgumentException(
            "the terms of %s run from %s to %s, which is no range within the %s given"
                .formatted(line, start[l], start[l + 1], value.length));
      }
      for (int k = start[l]; k < start[l + 1]; k++) {
        requireTerm(sums, k, byRow ? lines[l] : index[k], byRow ? index[k] : lines[l], value[k]);
      }
    }
    for (int l = 0; l < lines.length; l++) {
      for (int k = start[l]; k < start[l + 1]; k++) {
        model.entries.add(byRow ? lines[l] : index[k], byRow ? index[k] : lines[l], value[k]);
      }
    }
  }

  private void requireTerm(LargeSums sums, int k, int row, int column, double value) {
    boolean hasRow = row >= 0 && row < model.rows.size();
    boolean hasColumn = hasColumn(column);
    if (!hasRow || !hasColumn || !Double.isFinite(value) || !sums.add(row, column, value)) {
      String rowText = hasRow ? model.rows.describe(row) : "row " + row;
      String fault = Double.isFinite(value) ? "makes the sum there overflow" : "is " + value;
      if (!hasRow || !hasColumn) {
        String size = model.rows.size() + " rows and " + model.columns.size() + " variables";
        fault = "lies outside the model's " + size;
      }
      throw new IllegalArgumentException(
          "term " + k + ", in " + rowText + " and " + describeColumn(column) + ", " + fault);
    }
  }

  private void requireProduct(LargeSums sums, int k, int first, int second, double value) {
    boolean inside = hasColumn(first) && hasColumn(second);
    double entry = QuadraticTerms.entryOf(first, second, value);
    if (!inside
        || !Double.isFinite(entry)
        || !sums.add(Math.max(first, second), Math.min(first, second), entry)) {
      String fault = Double.isFinite(value) ? "makes the sum there overflow" : "is " + value;
      if (!inside) {
        fault = "lies outside the model's " + model.columns.size() + " variables";
      }
      throw new IllegalArgumentException(
          "term %s, in %s and %s, %s"
              .formatted(k, describeColumn(first), describeColumn(second), fault));
    }
  }

  private boolean hasColumn(int column) {
    return column >= 0 && column < model.columns.size();
  }

  private String describeColumn(int column) {
    return hasColumn(column) ? model.columns.describe(column) : "variable " + column;
  }

  private static void requireLength(String array, int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          "the array '" + array + "' has " + length + " elements, not " + expected);
    }
  }

  private static String freeName(Intervals target, String name, int k) {
    String member = memberName(name, k);
    if (target.names().find(member) != Names.ABSENT) {
      throw Arguments.nameInUse(target.noun, member);
    }
    return member;
  }

  private static String memberName(String name, int k) {
    return name + '[' + k + ']';
  }

  private static int append(Intervals target, String name, double[] lower, double[] upper) {
    int first = target.size();
    for (int k = 0; k < lower.length; k++) {
      target.setLimits(target.add(memberName(name, k)), lower[k], upper[k]);
    }
    return first;
  }
}
