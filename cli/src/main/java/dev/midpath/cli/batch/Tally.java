package dev.midpath.cli.batch;

import java.util.Collections;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;

/** How many of a batch's models have ended in each status, in this run or an earlier one. */
public final class Tally {
  private final int models;
  private final SortedMap<String, Integer> byStatus = new TreeMap<>();
  private int earlier;

  Tally(int models) {
    this.models = models;
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public void add(String status) {
    byStatus.merge(status, 1, Integer::sum);
  }

  void addEarlier(String status) {
    add(status);
    earlier++;
  }

  public SortedMap<String, Integer> byStatus() {
    return Collections.unmodifiableSortedMap(byStatus);
  }

  int models() {
    return models;
  }

  int having(Predicate<String> status) {
    return byStatus.entrySet().stream()
        .filter(entry -> status.test(entry.getKey()))
        .mapToInt(entry -> entry.getValue())
        .sum();
  }

  int done() {
    return having(status -> !status.equals(ModelRecord.INTERRUPTED));
  }

  public String json() {
    JsonLine statuses = new JsonLine();
    byStatus.forEach((status, number) -> statuses.put(status, number));
    return new JsonLine()
        .put("models", models)
        .put("skipped", earlier)
        .put("left", models - done())
        .putValue("statuses", json -> json.writeRawValue(statuses.toString()))
        .toString();
  }

  public String summary() {
    StringJoiner statuses = new StringJoiner(", ", ": ", "").setEmptyValue("");
    byStatus.forEach((status, number) -> statuses.add(number + " " + status));
    return count(models, "model")
        + statuses
        + (earlier > 0 ? "; " + earlier + " done before" : "")
        + (done() < models ? "; run the same command to solve the other " + (models - done()) : "");
  }
}
