package dev.midpath.cli.report;

import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.LocalStorage;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.batch.StoredRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The last record of each model in a batch's folder, in the order of the models' paths. */
public record BatchResults(String name, List<ModelRecord> records) {
  public static BatchResults read(Path folder, Consumer<String> warnings) throws IOException {
    Map<String, ModelRecord> latest = new TreeMap<>();
    int damaged =
        new StoredRecords(new LocalStorage(), folder.toString())
            .read(record -> latest.put(record.model(), record));
    if (latest.isEmpty()) {
      throw new BatchRefusedException(folder + " holds no results; name the --out of a batch");
    }
    if (damaged > 0) {
      warnings.accept(folder + ": torn or damaged lines left out: " + damaged);
    }
    return new BatchResults(folder.toString(), List.copyOf(latest.values()));
  }
}
