package dev.midpath;

import static dev.midpath.model.Arguments.given;

import dev.midpath.core.Renumbering;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Serials;

/** A model's sense, rows and columns as one solve found them, whatever has changed since. */
final class Snapshot {
  private final ModelData model;
  final boolean maximising;
  final Roll rows;
  final Roll columns;

  /** The rows or the columns that there were. */
  record Roll(Serials serials, int count) {
    Roll(Intervals present) {
      this(present.serials(), present.size());
    }

    Renumbering since(Roll earlier) {
      int[] origin = new int[count];
      for (int k = 0; k < count; k++) {
        int index = earlier.indexOf(serials.serialAt(k));
        origin[k] = index == Serials.ABSENT ? Renumbering.NEW : index;
      }
      return new Renumbering(origin);
    }

    int indexOf(long serial) {
      return serials.indexOf(serial, count);
    }
  }

  Snapshot(ModelData model) {
    this.model = model;
    maximising = model.maximising;
    rows = new Roll(model.rows);
    columns = new Roll(model.columns);
  }

  private Snapshot(Snapshot same, boolean maximising) {
    model = same.model;
    this.maximising = maximising;
    rows = same.rows;
    columns = same.columns;
  }

  /** These rows and columns under another objective, such as a stage of a ranked solve has. */
  Snapshot inSense(boolean isMaximised) {
    return new Snapshot(this, isMaximised);
  }

  /** Takes a value of the minimising form to the model's sense, and −0 to 0. */
  double signed(double minimised) {
    return maximising ? 0 - minimised : 0 + minimised;
  }

  /** Whether a variable of this model had been removed from it. */
  boolean hadLost(Variable variable) {
    return variable.model == model
        && variable.serial < columns.serials.serialAt(columns.count)
        && columns.indexOf(variable.serial) == Serials.ABSENT;
  }

  int index(Variable variable) {
    return index(given(variable, "variable"), columns);
  }

  int index(Row row) {
    return index(given(row, "row"), rows);
  }

  private int index(Handle handle, Roll roll) {
    int index = handle.model == model ? roll.indexOf(handle.serial) : Serials.ABSENT;
    if (index == Serials.ABSENT) {
      throw new IllegalArgumentException(
          handle.family.noun + " '" + handle + "' was not in the model that was solved");
    }
    return index;
  }
}
