package dev.midpath.io;

import dev.midpath.core.Conditions;
import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers and checks a file's ordered sets, one after another, and its indicators. */
final class ConditionBuilder {
  private record Member(int column, double weight) {}

  private final ModelData model;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final List<Member> members = new ArrayList<>();
  private Set<Integer> columns = new HashSet<>();
  private Set<Double> weights = new HashSet<>();

  /** By row. Whether its indicator is binary, and it is linear, is known only at the end. */
  private final Map<Integer, Long> indicatorLine = new LinkedHashMap<>();

  /** Of the open set: 1 or 2, or 0 if there is none. */
  private int type;

  ConditionBuilder(ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.model = model;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  boolean hasOpenSet() {
    return type != 0;
  }

  void openSet(int setType) {
    closeSet();
    type = setType;
  }

  /** Adds a member whose weight is its place in the list. */
  void addMember(int column) throws ModelFormatException {
    addMember(column, members.size());
  }

  void addMember(int column, double weight) throws ModelFormatException {
    if (!columns.add(column)) {
      String name = Texts.quoted(model.columns.names().get(column));
      throw diagnostics.refusal("column " + name + " is in this set twice");
    }
    if (!weights.add(weight + 0.0) && type == 2) {
      throw diagnostics.refusal("two members of an SOS2 have the weight " + weight);
    }
    members.add(new Member(column, weight));
  }

  /**
   * Orders the set by weight, or drops it if empty. One member alone earns no allowance of text.
   */
  void closeSet() {
    if (!members.isEmpty()) {
      members.sort(Comparator.comparingDouble(Member::weight));
      model.sets.add(
          new Conditions.OrderedSet(type, members.stream().map(Member::column).toList()));
      limits.count(members.size() - 1);
      members.clear();
      // Clearing would take as long as the largest set so far, for each later one.
      columns = new HashSet<>();
      weights = new HashSet<>();
    }
    type = 0;
  }

  void noteIndicator(int row) {
    indicatorLine.put(row, diagnostics.line());
  }

  void finish() throws ModelFormatException {
    closeSet();
    for (Map.Entry<Integer, Long> use : indicatorLine.entrySet()) {
      Conditions.Indicator indicator = model.indicators.get(use.getKey());
      if (indicator != null && !model.isBinary(indicator.column())) {
        String name = Texts.quoted(model.columns.names().get(indicator.column()));
        throw diagnostics.refusalAt(use.getValue(), "the indicator " + name + " is not binary");
      }
      if (indicator != null && model.nonlinear.has(indicator.row())) {
        String name = Texts.quoted(model.rows.names().get(indicator.row()));
        throw diagnostics.refusalAt(
            use.getValue(), "row " + name + " has an indicator, so it must be linear");
      }
    }
  }
}
