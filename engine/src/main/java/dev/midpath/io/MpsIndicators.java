package dev.midpath.io;

import dev.midpath.core.Conditions;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;

/** The INDICATORS section: {@code IF row column value}. */
final class MpsIndicators {
  private final MpsFields fields;
  private final MpsRows rows;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final IndicatorUses uses;

  MpsIndicators(MpsFields fields, MpsRows rows, ModelData model, Diagnostics diagnostics) {
    this.fields = fields;
    this.rows = rows;
    this.model = model;
    this.diagnostics = diagnostics;
    uses = new IndicatorUses(diagnostics);
  }

  void readRecord() throws ModelFormatException {
    if (fields.startsWith(4, '$')) {
      fields.endAt(4);
    }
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
    uses.note(column);
  }

  void finish() throws ModelFormatException {
    uses.requireBinary(model);
  }
}
