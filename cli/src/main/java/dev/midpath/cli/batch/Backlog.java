package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The models that the last batch in a folder has still to solve, so that a report can tell a
 * stopped batch from a complete one. Resuming never rests on it.
 *
 * <p>Its file lists what was left at the last tidying, and is absent if nothing was. Tidying leaves
 * a model one record at most, so the records since then show which of those listed are done by now:
 * a waiting model needs one, and an outdated model a second.
 */
public final class Backlog {
  /** The status of a listed model that has no record, or an interrupted one. */
  public static final String WAITING = "waiting";

  /** The status of a listed model whose record the batch is going to replace. */
  public static final String OUTDATED = "outdated";

  /** How many records a model has, and whether the last is of a solve that was interrupted. */
  private record History(int records, boolean interrupted) {}

  private final Storage storage;
  private final String file;
  private final StoredRecords stored;
  private final Map<String, History> histories = new HashMap<>();
  private int damaged;

  public Backlog(Storage storage, String folder, StoredRecords stored) {
    this.storage = storage;
    this.file = storage.resolve(folder, Layout.BACKLOG);
    this.stored = stored;
  }

  /** Must hear of every stored record, oldest first. */
  public void note(ModelRecord record) {
    boolean interrupted = record.status().equals(ModelRecord.INTERRUPTED);
    histories.merge(
        record.model(),
        new History(1, interrupted),
        (before, last) -> new History(before.records + 1, interrupted));
  }

  void rename(String former, String model) {
    History history = histories.remove(former);
    if (history != null) {
      histories.put(model, history);
    }
  }

  /**
   * The listed models that are not done yet. Tidying writes the list before the results, so reading
   * it after them is safe beside a running batch.
   */
  public List<String> left() throws IOException {
    List<String> left = new ArrayList<>();
    if (storage.hasFile(file)) {
      damaged =
          stored.read(
              file,
              listed -> {
                History history = histories.get(listed.model());
                int needed = listed.status().equals(OUTDATED) ? 2 : 1;
                if (history == null || history.interrupted || history.records < needed) {
                  left.add(listed.model());
                }
              });
    }
    return left;
  }

  /** How many of the list's lines {@link #left} could not read. */
  public int damaged() {
    return damaged;
  }

  /** What stands for a model that is left: a record of nothing but its path and its status. */
  public ModelRecord entry(String model) {
    History history = histories.get(model);
    return new ModelRecord(
        new JsonLine()
            .put("model", model)
            .put("status", history == null || history.interrupted ? WAITING : OUTDATED)
            .put("format", ModelRecord.FORMAT));
  }

  void store(List<String> left) throws IOException {
    if (left.isEmpty()) {
      storage.delete(file);
    } else {
      storage.write(
          file,
          out -> {
            for (String model : left) {
              out.write(entry(model).line().getBytes(UTF_8));
            }
          });
    }
  }
}
