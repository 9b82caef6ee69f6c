package dev.midpath.cli.report;

import dev.midpath.cli.batch.Backlog;
import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.LocalStorage;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.batch.Storage;
import dev.midpath.cli.batch.StoredRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What a batch's folder holds.
 *
 * @param records the last record of each model, in the order of the models' paths
 * @param left the backlog's entry for each model that the batch has still to solve
 */
public record BatchResults(String name, List<ModelRecord> records, List<ModelRecord> left) {
  public static BatchResults read(Path folder, Consumer<String> warnings) throws IOException {
    Storage storage = new LocalStorage();
    StoredRecords stored = new StoredRecords(storage, folder.toString());
    Backlog backlog = new Backlog(storage, folder.toString(), stored);
    Map<String, ModelRecord> latest = new TreeMap<>();
    int damaged =
        stored.read(
            record -> {
              latest.put(record.model(), record);
              backlog.note(record);
            });
    List<ModelRecord> left = backlog.left().stream().distinct().map(backlog::entry).toList();
    if (latest.isEmpty() && left.isEmpty()) {
      throw new BatchRefusedException(folder + " holds no results; name the --out of a batch");
    }
    damaged += backlog.damaged();
    if (damaged > 0) {
      warnings.accept(folder + ": torn or damaged lines left out: " + damaged);
    }
    return new BatchResults(folder.toString(), List.copyOf(latest.values()), left);
  }

  /**
   * A record for every model, done or left, in the order of their paths. An outdated one keeps its
   * figures, and has its own status as {@code earlier_status}.
   */
  List<ModelRecord> models() {
    Map<String, ModelRecord> models = new TreeMap<>();
    records.forEach(record -> models.put(record.model(), record));
    left.forEach(entry -> models.merge(entry.model(), entry, BatchResults::markedAs));
    return List.copyOf(models.values());
  }

  private static ModelRecord markedAs(ModelRecord record, ModelRecord entry) {
    if (!entry.status().equals(Backlog.OUTDATED)) {
      return record;
    }
    return new ModelRecord(
        new JsonLine()
            .putAll(record.fields())
            .put("status", Backlog.OUTDATED)
            .put("earlier_status", record.status()));
  }
}
