package dev.midpath.io;

import dev.midpath.core.Conditions;
import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.nio.charset.StandardCharsets;

/** The SOS and INDICATORS sections. */
final class MpsConditions {
  private final MpsFields fields;
  private final MpsRows rows;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final ConditionBuilder conditions;
  private final NumberParser numbers = new NumberParser();

  private String name = "";

  MpsConditions(
      MpsFields fields,
      MpsRows rows,
      ModelData model,
      Diagnostics diagnostics,
      ConditionBuilder conditions) {
    this.fields = fields;
    this.rows = rows;
    this.model = model;
    this.diagnostics = diagnostics;
    this.conditions = conditions;
  }

  /** Reads {@code IF row column value}. */
  void readIndicator() throws ModelFormatException {
    fields.dropCommentAt(4);
    fields.expect(fields.count() == 4 && fields.is(0, "IF"), "IF, a row, a column, and 0 or 1");
    int row = rows.find(1);
    int column = fields.findIn(model.columns.names(), 2);
    double value = fields.number(3);
    fields.expect(row >= 0, "an indicator's row not to be of type N");
    fields.expect(value == 0 || value == 1, "an indicator's value to be 0 or 1");
    if (column == Names.ABSENT) {
      throw diagnostics.refusal("the indicator " + fields.quoted(2) + " is not a column");
    }
    if (model.indicators.put(row, new Conditions.Indicator(row, column, value == 1)) != null) {
      throw diagnostics.refusal("row " + fields.quoted(1) + " has two indicators");
    }
    conditions.noteIndicator(row);
  }

  /** Reads the line that opens a set, or a member with its weight. */
  void readSetRecord() throws ModelFormatException {
    for (int field = 1; field < fields.count(); field++) {
      if (fields.startsWith(field, '$') && !fields.isColumn(field)) {
        fields.dropCommentAt(field);
      }
    }
    if (opensSet()) {
      conditions.openSet(fields.is(0, "S1") ? 1 : 2);
      int nameField = fields.is(1, "SOS") && fields.count() > 2 ? 2 : 1;
      name = nameField < fields.count() ? fields.string(nameField).split(":", -1)[0] : "";
      return;
    }
    fields.expect(conditions.hasOpenSet(), "S1 or S2 before the members of a set");
    fields.expect(fields.count() <= 3, "a column and its weight");
    int last = fields.count() - 1;
    if (last > 0
        && fields.isNumber(last)
        && (fields.isColumn(last - 1) || !fields.isColumn(last))) {
      conditions.addMember(column(fields.string(last - 1)), fields.number(last));
    } else {
      readJoined(fields.string(last));
    }
  }

  /** A column or a set may itself be called S1 or S2. */
  private boolean opensSet() {
    if (!fields.is(0, "S1") && !fields.is(0, "S2")) {
      return false;
    }
    boolean isMember = fields.count() == 2 && fields.isColumn(0) && fields.isNumber(1);
    boolean namesSet =
        fields.count() == 3
            && fields.string(0).equals(name)
            && fields.isColumn(1)
            && fields.isNumber(2);
    return !conditions.hasOpenSet() || !(isMember || namesSet);
  }

  /** Reads {@code column:weight}, or a column alone, whose weight is its place in the list. */
  private void readJoined(String word) throws ModelFormatException {
    int colon = word.lastIndexOf(':');
    if (colon < 0 || model.columns.names().find(word) != Names.ABSENT) {
      conditions.addMember(column(word));
      return;
    }
    byte[] weight = word.substring(colon + 1).getBytes(StandardCharsets.UTF_8);
    double value = numbers.parse(weight, 0, weight.length);
    fields.expect(!Double.isNaN(value), "a number as the weight after the colon");
    conditions.addMember(column(word.substring(0, colon)), value);
  }

  private int column(String columnName) throws ModelFormatException {
    int column = model.columns.names().find(columnName);
    if (column == Names.ABSENT) {
      throw diagnostics.refusal(
          "the set's member " + Texts.quoted(columnName) + " is not a column");
    }
    return column;
  }
}
