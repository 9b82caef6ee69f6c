package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.Columns;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import org.jspecify.annotations.Nullable;

/**
 * The sections QUADOBJ, QMATRIX, QSECTION and QCMATRIX. The header says whose matrix follows and in
 * which form. The records are laid out as in COLUMNS, with a second column in place of the row.
 */
final class MpsQuadratic {
  private final MpsFields fields;
  private final MpsRows rows;
  private final ModelData model;
  private final Columns columns;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;

  private @Nullable SymmetricEntries objective;

  /** The row of the open section, as {@link MpsRows#find} gives it. */
  private int owner;

  private boolean isWhole;
  private int first = Names.ABSENT;
  private int second = Names.ABSENT;

  MpsQuadratic(
      MpsFields fields, MpsRows rows, ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.fields = fields;
    this.rows = rows;
    this.model = model;
    this.columns = model.columns;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  /** Reads the header of a section. */
  void open(MpsSection section) throws ModelFormatException {
    owner = fields.count() > 1 ? rows.find(1) : MpsRows.OBJECTIVE;
    isWhole = section == MpsSection.QMATRIX;
    first = Names.ABSENT;
  }

  void readRecord() throws ModelFormatException {
    if (owner >= 0) {
      throw diagnostics.refusal(
          "quadratic rows are not supported, and " + model.rows.describe(owner) + " is one");
    }
    int pairs = fields.nameIsBlank() ? 0 : 1;
    for (int field = pairs + 2; field < fields.count(); field += 2) {
      if (fields.startsWith(field, '$') && !fields.isColumn(field)) {
        fields.dropCommentAt(field);
      }
    }
    int pairFields = fields.count() - pairs;
    fields.expect(
        (pairFields == 2 || pairFields == 4) && (pairs == 1 || first != Names.ABSENT),
        "two column names and a value");
    if (owner == MpsRows.DROPPED) {
      return;
    }
    if (pairs == 1 && (first == Names.ABSENT || !fields.matches(columns.names(), first, 0))) {
      first = column(0, first);
      second = first - 1;
    }
    for (int field = pairs; field < fields.count(); field += 2) {
      readEntry(field);
    }
  }

  void finish() throws ModelFormatException {
    SymmetricEntries.Pair odd = objective == null ? null : objective.asymmetry();
    if (odd != null) {
      throw diagnostics.refusal(
          "QMATRIX is not symmetric: its entry for "
              + describe(odd.first(), odd.second())
              + " differs from that for "
              + describe(odd.second(), odd.first())
              + "; one triangle belongs in QUADOBJ");
    }
  }

  private void readEntry(int field) throws ModelFormatException {
    second = column(field, second);
    double value = fields.number(field + 1);
    if (Double.isInfinite(value)) {
      throw diagnostics.refusal("the coefficient " + fields.quoted(field + 1) + " is infinite");
    }
    if (!matrix().put(first, second, value)) {
      String hint = isWhole || first == second ? "" : "; both triangles belong in QMATRIX";
      throw diagnostics.refusal(
          "the quadratic term in " + describe(first, second) + " is given twice" + hint);
    }
  }

  private SymmetricEntries matrix() throws ModelFormatException {
    if (objective == null) {
      objective = new SymmetricEntries(model.quadratic, isWhole, limits);
    } else if (objective.isWhole != isWhole) {
      throw diagnostics.refusal("the objective has both a QMATRIX and a triangle of it");
    }
    return objective;
  }

  private int column(int field, int previous) throws ModelFormatException {
    int column = fields.findIn(columns.names(), field, previous);
    if (column != Names.ABSENT) {
      return column;
    }
    if (diagnostics.isNew("only quadratic")) {
      diagnostics.warn(
          "only quadratic", "column " + fields.quoted(field) + " appears only in quadratic terms");
    }
    return fields.addTo(columns, field);
  }

  private String describe(int one, int other) {
    Names names = columns.names();
    return Texts.quoted(names.get(one)) + " and " + Texts.quoted(names.get(other));
  }
}
