package dev.midpath.cli.report;

import dev.midpath.cli.batch.Backlog;
import dev.midpath.cli.batch.ModelRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One model's records in the first batch and in the second. At least one is there. */
record Pairing(@Nullable ModelRecord first, @Nullable ModelRecord second) {
  private static final List<String> NOT_ENDED =
      List.of(Backlog.WAITING, Backlog.OUTDATED, ModelRecord.INTERRUPTED);

  /**
   * Pairs equal content: under the same path where possible, and else under any. The content of a
   * model that is left may not be known yet, so that one goes by its path.
   */
  static List<Pairing> of(List<BatchResults> batches) {
    List<Pairing> pairs = new ArrayList<>();
    batches.get(0).models().forEach(record -> pairs.add(new Pairing(record, null)));
    if (batches.size() > 1) {
      List<ModelRecord> rest = batches.get(1).models();
      rest = pair(pairs, rest, record -> record.digest() + record.model());
      Set<String> leftInOne = new HashSet<>();
      batches.forEach(batch -> batch.left().forEach(entry -> leftInOne.add(entry.model())));
      rest =
          pair(pairs, rest, record -> leftInOne.contains(record.model()) ? record.model() : null);
      rest = pair(pairs, rest, ModelRecord::digest);
      rest.forEach(record -> pairs.add(new Pairing(null, record)));
    }
    return pairs;
  }

  /** Returns the records that found no partner. A null key matches nothing. */
  private static List<ModelRecord> pair(
      List<Pairing> pairs, List<ModelRecord> records, Function<ModelRecord, @Nullable String> key) {
    Map<@Nullable String, Queue<Integer>> single = new HashMap<>();
    for (int k = 0; k < pairs.size(); k++) {
      Pairing pair = pairs.get(k);
      if (pair.first != null && pair.second == null) {
        single.computeIfAbsent(key.apply(pair.first), unused -> new ArrayDeque<>()).add(k);
      }
    }
    single.remove(null);
    List<ModelRecord> rest = new ArrayList<>();
    for (ModelRecord record : records) {
      Integer partner = single.getOrDefault(key.apply(record), new ArrayDeque<>()).poll();
      if (partner == null) {
        rest.add(record);
      } else {
        pairs.set(partner, new Pairing(pairs.get(partner).first, record));
      }
    }
    return rest;
  }

  /** Whether both batches have run the model to an end, be it an answer, a limit or a failure. */
  boolean endedInBoth() {
    return first != null
        && second != null
        && !NOT_ENDED.contains(first.status())
        && !NOT_ENDED.contains(second.status());
  }

  @Nullable ModelRecord of(int batch) {
    return batch == 0 ? first : second;
  }
}
