package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a batch's folder holds now, and the tidying of it. The caller must hold the folder's lock.
 *
 * <p>A running batch only adds files and lines. Tidying replaces the results at one stroke, and
 * only then deletes what they no longer need, so a crash at any point loses nothing.
 */
public final class Ledger {
  /** A model's last record, without its bulk. The position counts the stored records. */
  record Summary(
      String model,
      int position,
      String status,
      @Nullable String digest,
      String options,
      @Nullable String solution) {}

  final Map<String, Summary> latest = new HashMap<>();

  private final Storage storage;
  private final String folder;
  private final StoredRecords stored;
  private final Backlog backlog;
  private final Set<String> solutions = new HashSet<>();
  private final Map<String, String> newNames = new HashMap<>();
  private final List<String> stillLeft;
  private final int damaged;

  /** The records before this position are in the results, and the others are pending. */
  private final int merged;

  private int records;

  public Ledger(Storage storage, String folder) throws IOException {
    this.storage = storage;
    this.folder = folder;
    stored = new StoredRecords(storage, folder);
    backlog = new Backlog(storage, folder, stored);
    int damagedResults = stored.readResults(this::note);
    merged = records;
    damaged = damagedResults + stored.readPending(this::note);
    stillLeft = backlog.left();
    for (Storage.Entry entry : storage.list(storage.resolve(folder, Layout.SOLUTIONS))) {
      solutions.add(Layout.SOLUTIONS + "/" + entry.name());
    }
  }

  private void note(ModelRecord record) {
    backlog.note(record);
    latest.put(
        record.model(),
        new Summary(
            record.model(),
            records++,
            record.status().intern(),
            record.digest(),
            record.options().intern(),
            record.solution()));
  }

  /**
   * The status in a model's record, if that is still pending and has its solution; otherwise null.
   * Tidying leaves no record pending, so this one was written since.
   */
  public @Nullable String pendingStatus(String model) {
    Summary record = latest.get(model);
    return record == null || record.position < merged || lacksSolution(record)
        ? null
        : record.status;
  }

  boolean lacksSolution(Summary record) {
    return record.solution != null && !solutions.contains(record.solution);
  }

  /** Has {@link #tidy} store this record under another name, which must have no record yet. */
  void rename(Summary record, String model) {
    newNames.put(record.model, model);
    backlog.rename(record.model, model);
  }

  /**
   * Leaves one whole line for each model, and no solution but theirs. It ends this ledger's use.
   */
  public void tidy(Consumer<String> log) throws IOException {
    tidy(stillLeft, log);
  }

  /** Tidies, and makes these models the backlog. */
  void tidy(List<String> left, Consumer<String> log) throws IOException {
    backlog.store(left);
    if (damaged > 0) {
      log.accept("Dropped " + Tally.count(damaged, "torn or damaged line") + " from the results");
    }
    if (damaged > 0
        || records > latest.size()
        || !stored.pending.isEmpty()
        || !newNames.isEmpty()) {
      storage.write(storage.resolve(folder, Layout.RESULTS), this::writeLatest);
    }
    for (String file : stored.pending) {
      storage.delete(file);
    }
    Set<String> needed = new HashSet<>();
    latest.values().forEach(record -> needed.add(String.valueOf(record.solution)));
    sweep(
        storage.resolve(folder, Layout.SOLUTIONS),
        name -> Layout.isSolution(name) && !needed.contains(Layout.SOLUTIONS + "/" + name));
    sweep(storage.resolve(folder, Layout.PENDING), name -> false);
    sweep(folder, name -> false);
  }

  private void writeLatest(OutputStream out) throws IOException {
    int[] position = {0};
    stored.read(
        record -> {
          Summary last = latest.get(record.model());
          if (position[0]++ == (last == null ? -1 : last.position)) {
            record.fields().put("model", newNames.getOrDefault(record.model(), record.model()));
            out.write(record.line().getBytes(UTF_8));
          }
        });
  }

  private void sweep(String place, Predicate<String> isSpent) throws IOException {
    for (Storage.Entry entry : storage.list(place)) {
      if (Layout.isUnfinished(entry.name()) || isSpent.test(entry.name())) {
        storage.delete(entry.path());
      }
    }
  }
}
