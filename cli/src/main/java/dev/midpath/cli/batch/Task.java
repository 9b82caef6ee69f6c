package dev.midpath.cli.batch;

import dev.midpath.Cancellation;
import java.io.IOException;
import java.util.Objects;

/**
 * One model for a worker.
 *
 * @param model its name in the record
 * @param file where this machine finds it
 * @param folder the local folder, laid out as a batch's, that takes the solution
 */
public record Task(String model, String file, String folder, int threads) {
  public interface Solver {
    /**
     * Whatever is wrong with the model is told in the record.
     *
     * @throws IOException only if the solution cannot be written
     */
    ModelRecord solve(Task task, Cancellation cancellation) throws IOException;
  }

  static Task parse(String json) {
    JsonLine fields = Objects.requireNonNull(JsonLine.parse(json));
    return new Task(
        Objects.requireNonNull(fields.text("model")),
        Objects.requireNonNull(fields.text("file")),
        Objects.requireNonNull(fields.text("folder")),
        (int) fields.number("threads"));
  }

  String json() {
    return new JsonLine()
        .put("model", model)
        .put("file", file)
        .put("folder", folder)
        .put("threads", threads)
        .toString();
  }
}
