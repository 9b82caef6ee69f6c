package dev.midpath.io;

import dev.midpath.model.ModelData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The values that an .nl file attaches to its variables: a start, and the suffixes for priorities
 * and ordered sets. They come before the columns exist, so they wait here for the file's end.
 */
final class NlSuffixes {
  /** The bits of a suffix's kind that say what it is attached to. They are zero for variables. */
  private static final int SUBJECT = 3;

  /** The bit of a suffix's kind that says its values need not be whole. */
  private static final int REAL = 4;

  private final NlFields fields;
  private final NlHeader header;
  private final Diagnostics diagnostics;
  private final Runnable afterEachValue;

  // By column. A suffix is zero wherever it is not given.
  private final Map<Integer, Double> start = new HashMap<>();
  private final Map<Integer, Double> priority = new HashMap<>();
  private final Map<Integer, Double> setNumber = new TreeMap<>();
  private final Map<Integer, Double> weight = new HashMap<>();

  NlSuffixes(NlFields fields, NlHeader header, Diagnostics diagnostics, Runnable afterEachValue) {
    this.fields = fields;
    this.header = header;
    this.diagnostics = diagnostics;
    this.afterEachValue = afterEachValue;
  }

  void readStart(boolean isKept) throws IOException {
    readValues(fields.count(), true, isKept ? start : null);
  }

  void readSuffix() throws IOException {
    int kind = fields.count();
    int count = fields.count();
    String name = fields.name();
    boolean onVariables = (kind & SUBJECT) == 0;
    if (onVariables && count > 0 && name.equals("sos")) {
      // AMPL marks so the piecewise-linear terms that it has restated with binaries.
      diagnostics.warn("sos", "the suffix 'sos' is skipped; ordered sets are read from 'sosno'");
    }
    readValues(count, (kind & REAL) != 0, onVariables ? valuesOf(name) : null);
  }

  void addTo(ModelData model, ConditionBuilder conditions) throws ModelFormatException {
    start.values().removeIf(value -> !Double.isFinite(value));
    model.start.putAll(start);
    priority.forEach((j, value) -> model.priorities.put(j, (int) Math.rint(value)));
    Map<Double, List<Integer>> sets = new TreeMap<>();
    setNumber.values().removeIf(number -> number == 0);
    setNumber.forEach((j, number) -> sets.computeIfAbsent(number, n -> new ArrayList<>()).add(j));
    for (Map.Entry<Double, List<Integer>> set : sets.entrySet()) {
      conditions.openSet(set.getKey() > 0 ? 1 : 2);
      for (int column : set.getValue()) {
        conditions.addMember(column, weight.getOrDefault(column, 0.0));
      }
    }
    conditions.finish();
  }

  private @Nullable Map<Integer, Double> valuesOf(String suffix) {
    return switch (suffix) {
      case "priority" -> priority;
      case "sosno" -> setNumber;
      case "ref" -> weight;
      default -> null;
    };
  }

  /** Without a target the values are skipped. */
  private void readValues(int count, boolean areReal, @Nullable Map<Integer, Double> target)
      throws IOException {
    for (int k = 0; k < count; k++) {
      fields.nextRecord();
      int index = target == null ? fields.count() : fields.index(header.columns, "variables");
      // Writers of text put 1.0 in a suffix of whole numbers too.
      double value = areReal || !header.isBinary ? fields.number() : fields.integer();
      if (target != null) {
        target.put(index, value);
      }
      afterEachValue.run();
    }
  }
}
