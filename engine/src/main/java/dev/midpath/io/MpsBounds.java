package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.midpath.model.Columns;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;

/**
 * The BOUNDS section. Records apply in order, each changing only what it names. The two defaults
 * that depend on what no record says are applied at the end.
 */
final class MpsBounds {
  private enum Type {
    UP,
    LO,
    FX,
    LI,
    UI,
    BV,
    FR,
    MI,
    PL,
    SC,
    SI
  }

  private static final Set<Type> NEED_VALUE =
      EnumSet.of(Type.UP, Type.LO, Type.FX, Type.LI, Type.UI);
  private static final Type[] TYPES = Type.values();

  private final MpsFields fields;
  private final ModelData model;
  private final Columns columns;
  private final Diagnostics diagnostics;
  private final MpsSets sets;
  private final BitSet hasRecord = new BitSet();
  private final BitSet hasLower = new BitSet();
  private int latest = Names.ABSENT;

  MpsBounds(MpsFields fields, ModelData model, Diagnostics diagnostics) {
    this.fields = fields;
    this.model = model;
    this.columns = model.columns;
    this.diagnostics = diagnostics;
    sets = new MpsSets("BOUNDS", fields, diagnostics);
  }

  void readRecord() throws ModelFormatException {
    Type type = type();
    dropComment(type);
    int columnField = hasSetName(type) ? 2 : 1;
    int values = fields.count() - columnField - 1;
    fields.expect(
        values == 1 || (values == 0 && !NEED_VALUE.contains(type)),
        "a bound type, a set name, a column name and a value");
    double value = values == 1 ? fields.number(columnField + 1) : POSITIVE_INFINITY;
    if (columnField == 2) {
      sets.enter(1);
    }
    if (sets.inFirst()) {
      latest = column(columnField);
      apply(type, latest, value);
    }
  }

  void finish() {
    for (int column = 0; column < columns.size(); column++) {
      if (columns.isInteger(column) && !hasRecord.get(column)) {
        columns.setUpper(column, 1);
      } else if (columns.upper(column) < 0 && !hasLower.get(column)) {
        columns.setLower(column, NEGATIVE_INFINITY);
        warnOfNegativeUpper(column);
      }
    }
  }

  private Type type() throws ModelFormatException {
    for (Type type : TYPES) {
      if (fields.is(0, type.name())) {
        return type;
      }
    }

    throw diagnostics.refusal("unknown bound type " + fields.quoted(0));
  }

  /** The third word starts a comment only if the two before it are a whole record. */
  private void dropComment(Type type) {
    if (fields.startsWith(2, '$')
        && !NEED_VALUE.contains(type)
        && fields.isColumn(1)
        && !fields.isColumn(2)) {
      fields.dropCommentAt(2);
    }
    for (int field = 3; field < fields.count(); field++) {
      fields.dropCommentAt(field);
    }
  }

  private boolean hasSetName(Type type) {
    if (fields.isFixed()) {
      return !fields.nameIsBlank();
    }
    if (fields.count() != 3) {
      return fields.count() > 3;
    }
    // Where a value is needed, the name of a column in its place means that it is missing.
    return NEED_VALUE.contains(type)
        ? !fields.isNumber(2) && fields.isColumn(2)
        : fields.isColumn(2) || !fields.isNumber(2);
  }

  private int column(int field) throws ModelFormatException {
    int column = fields.findIn(columns.names(), field, latest);
    if (column != Names.ABSENT) {
      return column;
    }
    if (diagnostics.isNew("unused")) {
      diagnostics.warn("unused", "column " + fields.quoted(field) + " appears only in BOUNDS");
    }
    return fields.addTo(columns, field);
  }

  private void apply(Type type, int column, double value) {
    switch (type) {
      case LO, LI -> columns.setLower(column, value);
      case UP, UI, SC, SI -> columns.setUpper(column, value);
      case FX -> columns.setLimits(column, value, value);
      case MI -> columns.setLower(column, NEGATIVE_INFINITY);
      case PL -> columns.setUpper(column, POSITIVE_INFINITY);
      case FR -> columns.setLimits(column, NEGATIVE_INFINITY, POSITIVE_INFINITY);
      case BV -> columns.setLimits(column, 0, 1);
    }
    hasRecord.set(column);
    boolean semi = type == Type.SC || type == Type.SI;
    if (type != Type.UP && type != Type.UI && type != Type.PL && !semi) {
      hasLower.set(column);
    }
    if (semi) {
      model.semiContinuous.add(column);
    }
    if (type == Type.BV || type == Type.LI || type == Type.UI || type == Type.SI) {
      columns.setInteger(column, true);
    }
  }

  private void warnOfNegativeUpper(int column) {
    if (diagnostics.isNew("negative")) {
      String fault =
          " has a negative upper bound and no lower one, so its lower bound is -infinity";
      diagnostics.warnAt(0, "negative", "column '" + columns.names().get(column) + "'" + fault);
    }
  }
}
