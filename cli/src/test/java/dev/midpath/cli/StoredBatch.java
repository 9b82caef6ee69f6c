package dev.midpath.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.BatchFixture.Ran;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A batch's folder that a test writes itself, so that its times and traces are known. */
final class StoredBatch {
  private final Path folder;

  StoredBatch(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  StoredBatch add(String model, String digest, String status, double seconds) throws IOException {
    return add(model, digest, status, seconds, "{}");
  }

  /**
   * @param more a JSON object of further fields
   */
  StoredBatch add(String model, String digest, String status, double seconds, String more)
      throws IOException {
    JsonLine fields =
        JsonLine.parse(more)
            .put("sha256", digest)
            .putValue("seconds", json -> json.writeNumber(seconds));
    append(Layout.RESULTS, fields, model, status);
    return this;
  }

  StoredBatch leave(String... models) throws IOException {
    for (String model : models) {
      append(Layout.BACKLOG, new JsonLine(), model, "waiting");
    }
    return this;
  }

  StoredBatch outdate(String model) throws IOException {
    append(Layout.BACKLOG, new JsonLine(), model, "outdated");
    return this;
  }

  private void append(String file, JsonLine fields, String model, String status)
      throws IOException {
    fields.put("model", model).put("status", status).put("format", 1);
    Files.writeString(folder.resolve(file), fields + "\n", CREATE, APPEND);
  }

  /** Returns the page on this batch, beside another if one is given. */
  Path report(StoredBatch... other) {
    List<String> words = new ArrayList<>(List.of("report", folder.toString()));
    List.of(other).forEach(batch -> words.add(batch.folder.toString()));
    Ran ran = BatchFixture.run(words.toArray(String[]::new));
    assertThat(ran.code()).as(ran.err()).isZero();
    return folder.resolve("report.html");
  }
}
