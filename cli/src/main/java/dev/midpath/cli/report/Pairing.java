package dev.midpath.cli.report;

import dev.midpath.cli.batch.ModelRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One model's records in the first batch and in the second. At least one is there. */
record Pairing(@Nullable ModelRecord first, @Nullable ModelRecord second) {
  /** Pairs equal content only: under the same path where possible, and else under any. */
  static List<Pairing> of(List<BatchResults> batches) {
    List<Pairing> pairs = new ArrayList<>();
    batches.get(0).records().forEach(record -> pairs.add(new Pairing(record, null)));
    if (batches.size() > 1) {
      List<ModelRecord> rest =
          pair(pairs, batches.get(1).records(), record -> record.digest() + record.model());
      pair(pairs, rest, record -> record.digest() == null ? record.model() : record.digest())
          .forEach(record -> pairs.add(new Pairing(null, record)));
    }
    return pairs;
  }

  /** Returns the records that found no partner. */
  private static List<ModelRecord> pair(
      List<Pairing> pairs, List<ModelRecord> records, Function<ModelRecord, @Nullable String> key) {
    Map<@Nullable String, Queue<Integer>> single = new HashMap<>();
    for (int k = 0; k < pairs.size(); k++) {
      Pairing pair = pairs.get(k);
      if (pair.first != null && pair.second == null) {
        single.computeIfAbsent(key.apply(pair.first), unused -> new ArrayDeque<>()).add(k);
      }
    }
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

  @Nullable ModelRecord of(int batch) {
    return batch == 0 ? first : second;
  }
}
