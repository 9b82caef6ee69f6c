package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.nio.charset.StandardCharsets;

/** The SOS section: a line that opens a set, and then its members with their weights. */
final class MpsOrderedSets {
  private final MpsFields fields;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final OrderedSetBuilder sets;
  private final NumberParser numbers = new NumberParser();

  private String name = "";

  MpsOrderedSets(MpsFields fields, ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.fields = fields;
    this.model = model;
    this.diagnostics = diagnostics;
    sets = new OrderedSetBuilder(model, diagnostics, limits);
  }

  void readRecord() throws ModelFormatException {
    for (int field = 1; field < fields.count(); field++) {
      if (fields.startsWith(field, '$') && !isColumn(field)) {
        fields.endAt(field);
      }
    }
    if (opensSet()) {
      sets.open(fields.is(0, "S1") ? 1 : 2);
      int nameField = fields.is(1, "SOS") && fields.count() > 2 ? 2 : 1;
      name = nameField < fields.count() ? fields.string(nameField).split(":", -1)[0] : "";
      return;
    }
    fields.expect(sets.isOpen(), "S1 or S2 before the members of a set");
    fields.expect(fields.count() <= 3, "a column and its weight");
    int last = fields.count() - 1;
    if (last > 0 && fields.isNumber(last) && (isColumn(last - 1) || !isColumn(last))) {
      sets.add(column(fields.string(last - 1)), fields.number(last));
    } else {
      readJoined(fields.string(last));
    }
  }

  /** Closes the open set, if there is one. */
  void finish() {
    sets.close();
  }

  /** A column or a set may itself be called S1 or S2. */
  private boolean opensSet() {
    if (!fields.is(0, "S1") && !fields.is(0, "S2")) {
      return false;
    }
    boolean isMember = fields.count() == 2 && isColumn(0) && fields.isNumber(1);
    boolean namesSet =
        fields.count() == 3 && fields.string(0).equals(name) && isColumn(1) && fields.isNumber(2);
    return !sets.isOpen() || !(isMember || namesSet);
  }

  /** Reads {@code column:weight}, or a column alone, whose weight is its place in the list. */
  private void readJoined(String word) throws ModelFormatException {
    int colon = word.lastIndexOf(':');
    if (colon < 0 || model.columns.names().find(word) != Names.ABSENT) {
      sets.add(column(word));
      return;
    }
    byte[] weight = word.substring(colon + 1).getBytes(StandardCharsets.UTF_8);
    double value = numbers.parse(weight, 0, weight.length);
    fields.expect(!Double.isNaN(value), "a number as the weight after the colon");
    sets.add(column(word.substring(0, colon)), value);
  }

  private int column(String columnName) throws ModelFormatException {
    int column = model.columns.names().find(columnName);
    if (column == Names.ABSENT) {
      throw diagnostics.refusal(
          "the set's member " + Texts.quoted(columnName) + " is not a column");
    }
    return column;
  }

  private boolean isColumn(int field) {
    return fields.findIn(model.columns.names(), field) != Names.ABSENT;
  }
}
