package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.Columns;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.util.Map;
import java.util.TreeMap;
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

  private final Map<Integer, MpsRowMatrix> byRow = new TreeMap<>();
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
    isWhole = section != MpsSection.QUADOBJ;
    if (section == MpsSection.QCMATRIX && owner == MpsRows.OBJECTIVE) {
      throw diagnostics.refusal("QCMATRIX must name a constraint; the objective's is QMATRIX");
    }
    if (!isWhole && owner >= 0 && diagnostics.isNew("QSECTION")) {
      diagnostics.warn(
          "QSECTION",
          "QSECTION gives "
              + model.rows.describe(owner)
              + " the terms x'Qx, not halved as the objective's are");
    }
    first = Names.ABSENT;
  }

  void readRecord() throws ModelFormatException {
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
    if (objective != null) {
      requireSymmetric(objective.asymmetry(), "QMATRIX", "QUADOBJ");
    }
    for (Map.Entry<Integer, MpsRowMatrix> row : byRow.entrySet()) {
      String name = "the QCMATRIX of " + model.rows.describe(row.getKey());
      requireSymmetric(row.getValue().asymmetry(), name, "QSECTION");
      model.nonlinear.set(row.getKey(), row.getValue().toNode());
    }
  }

  private void requireSymmetric(SymmetricEntries.@Nullable Pair odd, String matrix, String triangle)
      throws ModelFormatException {
    if (odd != null) {
      throw diagnostics.refusal(
          matrix
              + " is not symmetric: its entry for "
              + describe(odd.first(), odd.second())
              + " differs from that for "
              + describe(odd.second(), odd.first())
              + "; one triangle belongs in "
              + triangle);
    }
  }

  private void readEntry(int field) throws ModelFormatException {
    second = column(field, second);
    double value = fields.number(field + 1);
    boolean isDoubled = owner >= 0 && first != second;
    if (Double.isInfinite(isDoubled ? 2 * value : value)) {
      throw diagnostics.refusal("the coefficient " + fields.quoted(field + 1) + " is infinite");
    }
    if (!(owner >= 0 ? putInRow(value) : matrix().put(first, second, value))) {
      String whole = owner >= 0 ? "QCMATRIX" : "QMATRIX";
      String hint = isWhole || first == second ? "" : "; both triangles belong in " + whole;
      throw diagnostics.refusal(
          "the quadratic term in " + describe(first, second) + " is given twice" + hint);
    }
  }

  private boolean putInRow(double value) throws ModelFormatException {
    MpsRowMatrix matrix = byRow.computeIfAbsent(owner, row -> new MpsRowMatrix(isWhole));
    if (matrix.isWhole != isWhole) {
      throw diagnostics.refusal(
          model.rows.describe(owner) + " has both a QCMATRIX and a triangle of it");
    }
    limits.count(1);
    return matrix.put(first, second, value);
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
