package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.Capacity;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ROWS, RHS and RANGES sections, and the choice of the objective among the N rows.
 *
 * <p>A row's limits depend on its type, right-hand side and range together, and those come in any
 * order, so the limits are set only at the end. N rows never enter the model.
 */
final class MpsRows {
  /** What {@link #find} returns for the objective, and for any other N row. */
  static final int OBJECTIVE = -2, DROPPED = -3;

  private static final double UNSTATED = Double.NaN;
  private static final String[] TYPES = {"E", "L", "G", "N"};

  private final MpsFields fields;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final MpsSets rightHandSideSets;
  private final MpsSets rangeSets;
  private final Names freeRows = new Names();

  /** The ranges that were given with more digits than a double holds. */
  private final Map<Integer, BigDecimal> longRanges = new HashMap<>();

  private char[] type = new char[0];
  private double[] rightHandSide = new double[0];
  private double[] range = new double[0];
  private double objectiveRightHandSide = UNSTATED;

  private @Nullable String objectiveName;
  private long objectiveNameLine;

  /** The objective's number among the N rows, fixed when an N row is first referred to. */
  private int objective = Names.ABSENT;

  MpsRows(MpsFields fields, ModelData model, Diagnostics diagnostics) {
    this.fields = fields;
    this.model = model;
    this.diagnostics = diagnostics;
    rightHandSideSets = new MpsSets("RHS", fields, diagnostics);
    rangeSets = new MpsSets("RANGES", fields, diagnostics);
  }

  void nameObjective(String name) throws ModelFormatException {
    if (objectiveName != null) {
      throw diagnostics.refusal("OBJNAME names more than one row");
    }
    if (objective != Names.ABSENT && freeRows.find(name) != objective) {
      throw diagnostics.refusal("OBJNAME must come before COLUMNS");
    }
    objectiveName = name;
    objectiveNameLine = diagnostics.line();
  }

  void readDeclaration() throws ModelFormatException {
    fields.dropCommentAt(2);
    // Gurobi gives each of several objectives a priority, a weight and two tolerances.
    if (fields.is(0, "N") && fields.count() == 6 && fields.isNumber(2)) {
      throw diagnostics.refusal("multiple objectives are not supported");
    }
    fields.expect(fields.count() == 2, "a row type and a row name");
    char rowType = rowType();
    boolean isFree = rowType == 'N';
    int row =
        fields.findIn(isFree ? model.rows.names() : freeRows, 1) != Names.ABSENT
            ? Names.ABSENT
            : isFree ? fields.addTo(freeRows, 1) : fields.addTo(model.rows, 1);
    if (row == Names.ABSENT) {
      throw diagnostics.refusal("row " + fields.quoted(1) + " is declared twice");
    }
    if (!isFree) {
      addConstraint(row, rowType);
    }
  }

  void readRightHandSides() throws ModelFormatException {
    for (int field = enterSet(rightHandSideSets); field < fields.count(); field += 2) {
      int row = find(field);
      double value = Intervals.asLimit(fields.number(field + 1));
      if (rightHandSideSets.inFirst() && row >= 0) {
        rightHandSide[row] = once(rightHandSide[row], value, field, "right-hand sides");
      } else if (rightHandSideSets.inFirst() && row == OBJECTIVE) {
        if (Double.isInfinite(value)) {
          throw diagnostics.refusal("the objective's constant is infinite");
        }
        objectiveRightHandSide = once(objectiveRightHandSide, value, field, "right-hand sides");
      }
    }
  }

  void readRanges() throws ModelFormatException {
    for (int field = enterSet(rangeSets); field < fields.count(); field += 2) {
      int row = find(field);
      double value = Intervals.asLimit(fields.number(field + 1));
      if (rangeSets.inFirst() && row >= 0) {
        range[row] = once(range[row], value, field, "ranges");
        if (MpsRange.isLong(fields.length(field + 1)) && Double.isFinite(value) && value != 0) {
          longRanges.put(row, MpsRange.parse(fields.string(field + 1)));
        }
      }
    }
  }

  /** The index of the row that {@code field} names, or OBJECTIVE or DROPPED. */
  int find(int field) throws ModelFormatException {
    int row = fields.findIn(model.rows.names(), field);
    if (row != Names.ABSENT) {
      return row;
    }
    int freeRow = fields.findIn(freeRows, field);
    if (freeRow == Names.ABSENT) {
      throw diagnostics.refusal("row " + fields.quoted(field) + " is not declared in ROWS");
    }
    chooseObjective();
    return freeRow == objective ? OBJECTIVE : DROPPED;
  }

  boolean isDeclared(int field) {
    return fields.findIn(model.rows.names(), field) != Names.ABSENT
        || fields.findIn(freeRows, field) != Names.ABSENT;
  }

  /** Ends the line at a $ that follows a row-value pair, unless it starts the name of a row. */
  void dropCommentAfterPair() {
    for (int field = 2; field < fields.count(); field++) {
      if (fields.startsWith(field, '$') && fields.isNumber(field - 1) && !isDeclared(field)) {
        fields.dropCommentAt(field);
      }
    }
  }

  void finish() throws ModelFormatException {
    chooseObjective();
    model.objectiveConstant = 0 - orZero(objectiveRightHandSide);
    for (int row = 0; row < model.rows.size(); row++) {
      setLimits(row);
    }
    for (int freeRow = 0; freeRow < freeRows.size(); freeRow++) {
      if (freeRow == objective) {
        model.objectiveName = freeRows.get(freeRow);
      } else {
        model.droppedRows.add(freeRows.get(freeRow));
      }
    }
  }

  private char rowType() throws ModelFormatException {
    for (String known : TYPES) {
      if (fields.is(0, known)) {
        return known.charAt(0);
      }
    }
    throw diagnostics.refusal("the row type must be N, L, G or E, not " + fields.quoted(0));
  }

  private void addConstraint(int row, char rowType) {
    if (row == type.length) {
      int capacity = Capacity.toHold(row + 1L);
      type = Arrays.copyOf(type, capacity);
      rightHandSide = Arrays.copyOf(rightHandSide, capacity);
      range = Arrays.copyOf(range, capacity);
    }
    type[row] = rowType;
    rightHandSide[row] = UNSTATED;
    range[row] = UNSTATED;
  }

  private void chooseObjective() throws ModelFormatException {
    if (objective != Names.ABSENT) {
      return;
    }
    objective = objectiveName == null ? 0 : freeRows.find(objectiveName);
    if (objective == Names.ABSENT) {
      String name = Texts.quoted(String.valueOf(objectiveName));
      throw diagnostics.refusal(
          "OBJNAME on line " + objectiveNameLine + " names " + name + ", not an N row");
    }
  }

  /** Reads the set name, if the record has one, and returns the field of its first row. */
  private int enterSet(MpsSets sets) throws ModelFormatException {
    dropCommentAfterPair();
    int count = fields.count();
    int first = count % 2;
    boolean agreesWithColumns = !fields.isFixed() || fields.nameIsBlank() == (first == 0);
    fields.expect(
        count >= 2 && count <= 5 && agreesWithColumns,
        "a set name, then one or two pairs of a row and a value");
    if (first == 1) {
      sets.enter(0);
    }
    return first;
  }

  private double once(double earlier, double value, int field, String what)
      throws ModelFormatException {
    if (!Double.isNaN(earlier) && earlier != value) {
      throw diagnostics.refusal("row " + fields.quoted(field) + " has two different " + what);
    }
    return value;
  }

  private void setLimits(int row) {
    double side = orZero(rightHandSide[row]);
    double unranged = type[row] == 'E' ? 0 : Double.POSITIVE_INFINITY;
    double width = Double.isNaN(range[row]) ? unranged : Math.abs(range[row]);
    boolean downward = type[row] == 'L' || (type[row] == 'E' && range[row] < 0);
    double step = downward ? -width : width;
    // An infinite width is tested apart, since the side may be infinite too.
    double other = Double.isInfinite(width) ? step : side + step;
    BigDecimal exact = longRanges.isEmpty() ? null : longRanges.get(row);
    if (exact != null && Double.isFinite(side)) {
      other = new BigDecimal(side).add(downward ? exact.negate() : exact).doubleValue();
    }
    model.rows.setLimits(row, downward ? other : side, downward ? side : other);
  }

  private static double orZero(double stated) {
    return Double.isNaN(stated) ? 0 : stated;
  }
}
