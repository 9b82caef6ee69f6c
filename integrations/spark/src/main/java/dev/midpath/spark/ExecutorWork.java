package dev.midpath.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.cli.batch.BatchRefusedException;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.Layout;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.batch.Task;
import dev.midpath.io.text.NameFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * A Spark task: it solves local copies of some models, and stores their results. Any number of
 * attempts may run, in turn or at once. Each file appears whole or not at all, a record only after
 * its solution, and an attempt skips the records that it finds.
 *
 * @param token a file that the driver has just made in the folder
 */
record ExecutorWork(
    Broadcast<HadoopStorage> shared,
    String folder,
    String token,
    HashMap<String, String> options,
    int threads)
    implements VoidFunction<List<String>> {

  @Override
  public void call(List<String> models) throws IOException, InterruptedException {
    HadoopStorage storage = shared.value();
    if (storage.find(token) == null) {
      throw new BatchRefusedException(
          "an executor does not see what the driver wrote in "
              + storage.absolute(folder)
              + "; "
              + Driver.SHARE_THE_FOLDER);
    }
    Path root = Path.of(SparkFiles.getRootDirectory());
    ExecutorSolver solver = new ExecutorSolver(options, root, TaskContext.get().attemptNumber());
    for (String model : models) {
      String pending = storage.resolve(folder, Layout.pendingRecord(model, options));
      if (storage.find(pending) == null) {
        byte[] line = solve(model, solver, root).line().getBytes(UTF_8);
        storage.add(pending, out -> out.write(line));
      }
    }
  }

  private ModelRecord solve(String model, ExecutorSolver solver, Path root)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory(root, "midpath-").toAbsolutePath().normalize();
    try {
      Files.createDirectory(scratch.resolve(Layout.SOLUTIONS));
      List<String> nameFiles = NameFiles.beside(model);
      Path copy = scratch.resolve(nameFiles.isEmpty() ? "model" : "model.nl");
      try {
        download(model, copy);
        for (int k = 0; k < nameFiles.size(); k++) {
          if (shared.value().hasFile(nameFiles.get(k))) {
            download(nameFiles.get(k), Path.of(NameFiles.beside(copy.toString()).get(k)));
          }
        }
      } catch (IOException failure) {
        requireWanted();
        return unreadable(model, failure);
      }
      ModelRecord record =
          solver.solve(new Task(model, copy.toString(), scratch.toString(), threads));
      requireWanted();
      String solution = record.solution();
      if (solution != null) {
        upload(scratch.resolve(solution), shared.value().resolve(folder, solution));
      }
      return record;
    } finally {
      FileUtil.fullyDelete(scratch.toFile());
    }
  }

  private void download(String file, Path copy) throws IOException {
    try (InputStream in = shared.value().open(file)) {
      Files.copy(in, copy);
    }
  }

  /** What an attempt finds once it has been called off says nothing about the model. */
  private static void requireWanted() throws InterruptedException {
    if (Thread.currentThread().isInterrupted() || TaskContext.get().isInterrupted()) {
      throw new InterruptedException("Spark has called off this attempt");
    }
  }

  /** A file of this name is right for this record, whichever attempt wrote it. */
  private void upload(Path solution, String target) throws IOException {
    if (shared.value().find(target) == null) {
      shared.value().add(target, out -> Files.copy(solution, out));
    }
  }

  /** Without a digest the record is never done, so a passing fault costs nothing lasting. */
  private ModelRecord unreadable(String model, IOException failure) throws IOException {
    boolean absent = failure instanceof FileNotFoundException && shared.value().find(model) == null;
    String reason = absent ? "no such file or folder" : String.valueOf(failure.getMessage());
    JsonLine result =
        ModelRecord.noResult(ModelRecord.ERROR, "cannot read " + model + ": " + reason, 0);
    return ModelRecord.of(model, result, null, options);
  }
}
