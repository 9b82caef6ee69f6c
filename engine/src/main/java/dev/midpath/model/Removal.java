package dev.midpath.model;

import dev.midpath.core.Conditions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes rows and columns out of a model, and renumbers all that refers to the rest. */
public final class Removal {
  private Removal() {}

  /** No condition or function may name a removed column. It takes one pass over the model. */
  public static void apply(ModelData model, BitSet rows, BitSet columns) {
    if (rows.isEmpty() && columns.isEmpty()) {
      return;
    }
    int[] rowsLeft = others(rows, model.rows.size());
    int[] columnsLeft = others(columns, model.columns.size());
    int[] newRow = inverse(rowsLeft, model.rows.size());
    int[] newColumn = inverse(columnsLeft, model.columns.size());
    model.entries.keep(newRow, rowsLeft.length, columnsLeft, newColumn.length);
    model.quadratic.keep(newColumn, columnsLeft);
    model.nonlinear.keep(newRow, newColumn);
    model.rows.keep(rowsLeft);
    model.columns.keep(columnsLeft);
    renumberConditions(model, newRow, newColumn);
    renumberKeys(model.start, newColumn);
    renumberKeys(model.priorities, newColumn);
    renumberKeys(model.columnStatus, newColumn);
    renumberKeys(model.rowStatus, newRow);
  }

  private static <V> void renumberKeys(Map<Integer, V> byIndex, int[] newIndex) {
    Map<Integer, V> old = new HashMap<>(byIndex);
    byIndex.clear();
    old.forEach((index, value) -> byIndex.put(newIndex[index], value));
    byIndex.remove(Serials.ABSENT);
  }

  private static void renumberConditions(ModelData model, int[] newRow, int[] newColumn) {
    List<Integer> semiContinuous = renumbered(List.copyOf(model.semiContinuous), newColumn);
    model.semiContinuous.clear();
    model.semiContinuous.addAll(semiContinuous);
    model.semiContinuous.remove(Serials.ABSENT);
    model.sets.replaceAll(
        set -> new Conditions.OrderedSet(set.type(), renumbered(set.members(), newColumn)));
    renumberKeys(model.indicators, newRow);
    model.indicators.replaceAll(
        (row, old) -> new Conditions.Indicator(row, newColumn[old.column()], old.whenOne()));
  }

  private static List<Integer> renumbered(List<Integer> indices, int[] newIndex) {
    return indices.stream().map(index -> newIndex[index]).toList();
  }

  private static int[] others(BitSet removed, int count) {
    return IntStream.range(0, count).filter(index -> !removed.get(index)).toArray();
  }

  private static int[] inverse(int[] left, int count) {
    int[] newIndex = new int[count];
    Arrays.fill(newIndex, Serials.ABSENT);
    for (int k = 0; k < left.length; k++) {
      newIndex[left[k]] = k;
    }
    return newIndex;
  }
}
