package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.Columns;
import dev.midpath.model.Entries;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.util.BitSet;

/** The COLUMNS section: costs, coefficients and the markers around integer columns. */
final class MpsColumns {
  private final MpsFields fields;
  private final MpsRows rows;
  private final Columns columns;
  private final Entries entries;
  private final Diagnostics diagnostics;
  private final RepeatFinder repeats;
  private final BitSet hasCost = new BitSet();

  private int current = Names.ABSENT;
  private boolean betweenMarkers;

  MpsColumns(MpsFields fields, MpsRows rows, ModelData model, Diagnostics diagnostics) {
    this.fields = fields;
    this.rows = rows;
    this.columns = model.columns;
    this.entries = model.entries;
    this.diagnostics = diagnostics;
    repeats = new RepeatFinder(entries);
  }

  void readRecord() throws ModelFormatException {
    int first = fields.nameIsBlank() ? 0 : 1;
    if (isMarker(first)) {
      readMarker(first + 1);
      return;
    }
    rows.dropCommentAfterPair();
    int pairFields = fields.count() - first;
    fields.expect(
        (pairFields == 2 || pairFields == 4) && (first == 1 || current != Names.ABSENT),
        "a column name, then one or two pairs of a row and a value");
    if (first == 1 && (current == Names.ABSENT || !fields.matches(columns.names(), current, 0))) {
      enterColumn();
    }
    if (columns.isInteger(current) != betweenMarkers) {
      throw diagnostics.refusal(
          "column " + currentName() + " lies both inside and outside the integer markers");
    }
    for (int field = first; field < fields.count(); field += 2) {
      readEntry(field);
    }
  }

  private boolean isMarker(int field) {
    return (fields.is(field, "'MARKER'") || fields.is(field, "MARKER")) && !rows.isDeclared(field);
  }

  private void readMarker(int field) throws ModelFormatException {
    fields.expect(field < fields.count(), "'INTORG' or 'INTEND' after 'MARKER'");
    switch (fields.keyword(field).replace("'", "")) {
      case "INTORG" -> betweenMarkers = true;
      case "INTEND" -> betweenMarkers = false;
      case "SOSORG", "SOSEND" ->
          throw diagnostics.refusal(
              "ordered sets between markers are not supported; use an SOS section");
      default -> throw diagnostics.refusal("unknown marker " + fields.quoted(field));
    }
  }

  private void enterColumn() throws ModelFormatException {
    current = fields.addTo(columns, 0);
    if (current != Names.ABSENT) {
      columns.setInteger(current, betweenMarkers);
      return;
    }
    current = fields.findIn(columns.names(), 0);
    if (diagnostics.isNew("resumed")) {
      diagnostics.warn(
          "resumed", "column " + fields.quoted(0) + " resumes after another; it is one column");
      repeats.expectAnyOrder();
    }
  }

  private void readEntry(int field) throws ModelFormatException {
    int row = rows.find(field);
    double value = fields.number(field + 1);
    if (row == MpsRows.DROPPED) {
      return;
    }
    if (Double.isInfinite(value)) {
      throw diagnostics.refusal("the coefficient " + fields.quoted(field + 1) + " is infinite");
    }
    if (row == MpsRows.OBJECTIVE ? hasCost.get(current) : repeats.isRepeat(row, current)) {
      throw diagnostics.refusal(
          "column " + currentName() + " has two coefficients in row " + fields.quoted(field));
    }
    if (row == MpsRows.OBJECTIVE) {
      hasCost.set(current);
      columns.setCost(current, value);
    } else {
      entries.add(row, current, value);
    }
  }

  private String currentName() {
    return Texts.quoted(columns.names().get(current));
  }
}
