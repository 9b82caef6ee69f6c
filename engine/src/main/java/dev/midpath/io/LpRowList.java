package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.text.Texts;
import dev.midpath.model.Capacity;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.io.IOException;
import java.util.Arrays;

/**
 * The rows of an LP file, held back until its end. A row without a label of its own needs a name
 * that no later row has.
 */
final class LpRowList {
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final Names labels = new Names();

  private int[] label = new int[0];
  private double[] lower = new double[0];
  private double[] upper = new double[0];
  private int size;

  LpRowList(ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.model = model;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  int size() {
    return size;
  }

  int readLabel(LpLexer tokens) throws IOException {
    int known = labels.size();
    int number = tokens.internIn(labels);
    if (number < known && diagnostics.isNew("label")) {
      diagnostics.warn(
          "label",
          "the label " + Texts.quoted(labels.get(number)) + " is repeated; both rows are kept");
    }
    tokens.advance();
    return number;
  }

  /**
   * @param rowLabel from {@link #readLabel}, or {@link Names#ABSENT}
   */
  void add(int rowLabel, double rowLower, double rowUpper) {
    if (size == label.length) {
      label = Arrays.copyOf(label, Capacity.toHold(size + 1L));
      lower = Arrays.copyOf(lower, label.length);
      upper = Arrays.copyOf(upper, label.length);
    }
    label[size] = rowLabel;
    lower[size] = rowLower;
    upper[size++] = rowUpper;
    limits.count(1);
  }

  boolean lastLacksUpper() {
    return size > 0 && upper[size - 1] == Double.POSITIVE_INFINITY;
  }

  void setLastUpper(double value) {
    upper[size - 1] = value;
  }

  void moveToModel() {
    for (int row = 0; row < size; row++) {
      String own = label[row] == Names.ABSENT ? null : labels.get(label[row]);
      if (own == null || !addToModel(own)) {
        String name = (own == null ? "R" : own + "#") + (row + 1);
        while (labels.find(name) != Names.ABSENT || !addToModel(name)) {
          name += "_";
        }
      }
      model.rows.setLimits(row, lower[row], upper[row]);
    }
    limits.count(-size);
  }

  private boolean addToModel(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    return model.rows.add(bytes, 0, bytes.length) != Names.ABSENT;
  }
}
