package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows of an LP file, held back until its end. A row without a label of its own needs a name
 * that no later row has.
 */
final class LpRowList {
  /** The label is from {@link #readLabel}, or {@link Names#ABSENT}. */
  private record Held(int label, double lower, double upper) {}

  private final ModelData model;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final Names labels = new Names();

  private final List<Held> rows = new ArrayList<>();

  LpRowList(ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.model = model;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  int size() {
    return rows.size();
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

  void add(int label, double lower, double upper) {
    rows.add(new Held(label, lower, upper));
    limits.count(1);
  }

  boolean lastLacksUpper() {
    return !rows.isEmpty() && rows.get(size() - 1).upper == Double.POSITIVE_INFINITY;
  }

  void setLastUpper(double value) {
    Held last = rows.get(size() - 1);
    rows.set(size() - 1, new Held(last.label, last.lower, value));
  }

  void moveToModel() {
    for (int row = 0; row < size(); row++) {
      Held held = rows.get(row);
      String own = held.label == Names.ABSENT ? null : labels.get(held.label);
      if (own == null || model.rows.add(own) == Names.ABSENT) {
        String name = (own == null ? "R" : own + "#") + (row + 1);
        while (labels.find(name) != Names.ABSENT || model.rows.add(name) == Names.ABSENT) {
          name += "_";
        }
      }
      model.rows.setLimits(row, held.lower, held.upper);
    }
    limits.count(-size());
  }
}
