package dev.midpath.cli.check;

import dev.midpath.Model;
import dev.midpath.Row;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A sparse matrix: where each column starts, and each entry's row and value. */
final class CompressedColumns {
  final int[] start;
  final int[] row;
  final double[] value;

  CompressedColumns(int[] start, int[] row, double[] value) {
    this.start = start;
    this.row = row;
    this.value = value;
  }

  /** The linear terms of a model's rows. */
  static CompressedColumns ofRows(Model model) {
    int[] start = new int[model.variableCount() + 1];
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int j = 0; j < model.variableCount(); j++) {
      Map<Row, Double> column = model.variable(j).terms();
      column.keySet().forEach(row -> rows.add(row.index()));
      column.values().forEach(values::add);
      start[j + 1] = start[j] + column.size();
    }
    return new CompressedColumns(start, rows.build().toArray(), values.build().toArray());
  }
}
