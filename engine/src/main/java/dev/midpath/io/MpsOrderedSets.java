package dev.midpath.io;

import dev.midpath.core.Conditions;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The SOS section: a line that opens a set, and then its members with their weights. */
final class MpsOrderedSets {
  private record Member(int column, double weight) {}

  private final MpsFields fields;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final List<Member> members = new ArrayList<>();
  private final Set<Integer> columns = new HashSet<>();
  private final Set<Double> weights = new HashSet<>();

  /** Of the open set: 1 or 2, or 0 if there is none. */
  private int type;

  private String name = "";

  MpsOrderedSets(MpsFields fields, ModelData model, Diagnostics diagnostics) {
    this.fields = fields;
    this.model = model;
    this.diagnostics = diagnostics;
  }

  void readRecord() throws ModelFormatException {
    for (int field = 1; field < fields.count(); field++) {
      if (fields.startsWith(field, '$') && !isColumn(field)) {
        fields.endAt(field);
      }
    }
    if (opensSet()) {
      finish();
      type = fields.is(0, "S1") ? 1 : 2;
      int nameField = fields.is(1, "SOS") && fields.count() > 2 ? 2 : 1;
      name = nameField < fields.count() ? fields.string(nameField).split(":", -1)[0] : "";
      return;
    }
    fields.expect(type != 0, "S1 or S2 before the members of a set");
    fields.expect(fields.count() <= 3, "a column and its weight");
    int last = fields.count() - 1;
    if (last > 0 && fields.isNumber(last) && (isColumn(last - 1) || !isColumn(last))) {
      add(fields.string(last - 1), fields.number(last));
    } else {
      readJoined(fields.string(last));
    }
  }

  /** Closes the open set, if there is one. */
  void finish() {
    if (type != 0) {
      members.sort(Comparator.comparingDouble(Member::weight));
      model.sets.add(
          new Conditions.OrderedSet(type, members.stream().map(Member::column).toList()));
    }
    type = 0;
    members.clear();
    columns.clear();
    weights.clear();
  }

  /** A column or a set may itself be called S1 or S2. */
  private boolean opensSet() {
    if (!fields.is(0, "S1") && !fields.is(0, "S2")) {
      return false;
    }
    boolean isMember = fields.count() == 2 && isColumn(0) && fields.isNumber(1);
    boolean namesSet =
        fields.count() == 3 && fields.string(0).equals(name) && isColumn(1) && fields.isNumber(2);
    return type == 0 || !(isMember || namesSet);
  }

  /** Reads {@code column:weight}, or a column alone, whose weight is its place in the list. */
  private void readJoined(String word) throws ModelFormatException {
    int colon = word.lastIndexOf(':');
    if (colon < 0 || model.columns.names().find(word) != Names.ABSENT) {
      add(word, members.size());
      return;
    }
    byte[] weight = word.substring(colon + 1).getBytes(StandardCharsets.UTF_8);
    double value = new NumberParser().parse(weight, 0, weight.length);
    fields.expect(!Double.isNaN(value), "a number as the weight after the colon");
    add(word.substring(0, colon), value);
  }

  private void add(String columnName, double weight) throws ModelFormatException {
    int column = model.columns.names().find(columnName);
    if (column == Names.ABSENT) {
      throw diagnostics.refusal("the set's member '" + columnName + "' is not a column");
    }
    if (!columns.add(column)) {
      throw diagnostics.refusal("column '" + columnName + "' is in this set twice");
    }
    if (!weights.add(weight + 0.0) && type == 2) {
      throw diagnostics.refusal("two members of an SOS2 have the weight " + weight);
    }
    members.add(new Member(column, weight));
  }

  private boolean isColumn(int field) {
    return fields.findIn(model.columns.names(), field) != Names.ABSENT;
  }
}
