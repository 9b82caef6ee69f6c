package dev.midpath.io;

import dev.midpath.core.Conditions;
import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gathers the members of one ordered set after another, and puts each in order of weight. */
final class OrderedSetBuilder {
  private record Member(int column, double weight) {}

  private final ModelData model;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final List<Member> members = new ArrayList<>();
  private Set<Integer> columns = new HashSet<>();
  private Set<Double> weights = new HashSet<>();

  /** Of the open set: 1 or 2, or 0 if there is none. */
  private int type;

  OrderedSetBuilder(ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.model = model;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  boolean isOpen() {
    return type != 0;
  }

  void open(int setType) {
    close();
    type = setType;
  }

  /** Adds a member whose weight is its place in the list. */
  void add(int column) throws ModelFormatException {
    add(column, members.size());
  }

  void add(int column, double weight) throws ModelFormatException {
    if (!columns.add(column)) {
      String name = Texts.quoted(model.columns.names().get(column));
      throw diagnostics.refusal("column " + name + " is in this set twice");
    }
    if (!weights.add(weight + 0.0) && type == 2) {
      throw diagnostics.refusal("two members of an SOS2 have the weight " + weight);
    }
    members.add(new Member(column, weight));
  }

  /** A set too small to forbid anything earns no allowance of text, and an empty one is dropped. */
  void close() {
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
}
