package dev.midpath.cli.batch;

import dev.midpath.cli.batch.Ledger.Summary;
import dev.midpath.cli.batch.Storage.Entry;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which models of a batch are left to solve. One is done if its last record has the same
 * content and options, was not interrupted, and still has its solution.
 *
 * <p>A model without a record under its own path may have one under a former path: another spelling
 * of it, or one where a file of the same name has since vanished. So a batch also resumes from
 * another working folder, and after its models have moved.
 */
public final class Plan {
  public final List<Entry> left = new ArrayList<>();
  public final Tally tally;

  private final Storage storage;
  private final Ledger ledger;
  private final String options;
  private final boolean retryFailed;

  /** The usable records that belong to no model's present path, by absolute path or file name. */
  private final Map<String, Summary> respelled = new HashMap<>();

  private final Map<String, Map<String, Queue<Summary>>> vanishedByNameAndDigest = new HashMap<>();

  /**
   * Plans, and tidies the folder, whose lock the caller must hold.
   *
   * @param digests gives the digest of each of these files that can be read
   */
  public Plan(
      BatchRequest request,
      List<Entry> models,
      Storage storage,
      Function<List<String>, Map<String, String>> digests,
      Consumer<String> log)
      throws IOException {
    this.storage = storage;
    ledger = new Ledger(storage, request.folder());
    options = ModelRecord.describe(request.options());
    retryFailed = request.retryFailed();
    tally = new Tally(models.size());
    indexStrays(models);
    Map<String, String> digestOf =
        digests.apply(models.stream().filter(this::mayBeDone).map(Entry::path).toList());
    List<String> backlog = new ArrayList<>();
    for (Entry model : models) {
      String digest = digestOf.get(model.path());
      Summary record = digest == null ? null : recordOf(model, digest);
      if (record == null) {
        left.add(model);
        // A stop during planning leaves files unread, and their records may well be good.
        if (digest != null || !mayBeDone(model)) {
          backlog.add(model.path());
        }
      } else {
        tally.addEarlier(record.status());
      }
    }
    ledger.tidy(backlog, log);
  }

  private void indexStrays(List<Entry> models) {
    Set<String> paths = new HashSet<>();
    Set<String> unrecordedNames = new HashSet<>();
    Set<String> unrecordedPlaces = new HashSet<>();
    for (Entry model : models) {
      paths.add(model.path());
      if (!ledger.latest.isEmpty() && !ledger.latest.containsKey(model.path())) {
        unrecordedNames.add(model.name());
        unrecordedPlaces.add(storage.absolute(model.path()));
      }
    }
    for (Summary record : ledger.latest.values()) {
      String name = record.model().replaceFirst("(?s).*[/\\\\]", "");
      if (paths.contains(record.model()) || !unrecordedNames.contains(name) || !isUsable(record)) {
        continue;
      }
      String place = storage.absolute(record.model());
      if (unrecordedPlaces.contains(place)) {
        respelled.put(place, record);
      } else if (hasVanished(record.model())) {
        vanishedByNameAndDigest
            .computeIfAbsent(name, unused -> new HashMap<>())
            .computeIfAbsent(String.valueOf(record.digest()), unused -> new ArrayDeque<>())
            .add(record);
      }
    }
  }

  private boolean hasVanished(String path) {
    try {
      return storage.find(path) == null;
    } catch (IOException unknown) {
      return false;
    }
  }

  private boolean isUsable(Summary record) {
    return record.options().equals(options)
        && !record.status().equals(ModelRecord.INTERRUPTED)
        && !(retryFailed && ModelRecord.isFailure(record.status()))
        && !ledger.lacksSolution(record);
  }

  /** Only such a model is read before its turn comes. */
  private boolean mayBeDone(Entry model) {
    Summary own = ledger.latest.get(model.path());
    return own != null
        ? isUsable(own)
        : respelled.containsKey(storage.absolute(model.path()))
            || vanishedByNameAndDigest.containsKey(model.name());
  }

  private @Nullable Summary recordOf(Entry model, String digest) {
    Summary record = ledger.latest.get(model.path());
    if (record == null) {
      record = strayOf(model, digest);
      if (record != null) {
        ledger.rename(record, model.path());
      }
    }
    return record != null && digest.equals(record.digest()) ? record : null;
  }

  private @Nullable Summary strayOf(Entry model, String digest) {
    Summary record = respelled.get(storage.absolute(model.path()));
    if (record != null) {
      return record;
    }
    Queue<Summary> twins = vanishedByNameAndDigest.getOrDefault(model.name(), Map.of()).get(digest);
    return twins == null ? null : twins.poll();
  }
}
