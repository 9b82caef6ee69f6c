package dev.midpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.Cancellation;
import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.Result;
import dev.midpath.Solver;
import dev.midpath.Status;
import dev.midpath.cli.batch.Digests;
import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.Layout;
import dev.midpath.cli.batch.LocalStorage;
import dev.midpath.cli.batch.ModelRecord;
import dev.midpath.cli.batch.Task;
import dev.midpath.cli.batch.Trace;
import dev.midpath.cli.batch.WorkerLoop;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes one model of a batch from its file to its solution and record. Threads may share it. */
public final class BatchSolver implements Task.Solver {
  private final Map<String, String> options;
  private final OptionFlags flags;

  /**
   * @throws IllegalStateException if the options name a native library that cannot be loaded
   */
  public BatchSolver(Map<String, String> options) {
    this.options = options;
    try {
      flags = new OptionFlags(options);
    } catch (BadInputException bad) {
      throw new IllegalStateException(bad.getMessage(), bad);
    }
    flags.requireNamedLibrary();
  }

  /** Runs a worker JVM. */
  public static void main(String[] arguments) throws IOException {
    WorkerLoop.serve(arguments, BatchSolver::new);
  }

  @Override
  public ModelRecord solve(Task task, Cancellation cancellation) throws IOException {
    return new Attempt(task).run(cancellation);
  }

  private final class Attempt {
    private final Task task;
    private final long began = System.nanoTime();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable String digest;

    Attempt(Task task) {
      this.task = task;
    }

    ModelRecord run(Cancellation cancellation) throws IOException {
      try {
        return solved(read(), cancellation);
      } catch (BadInputException refusal) {
        boolean tooLarge = refusal.getCause() instanceof OutOfMemoryError;
        String message = named(String.valueOf(refusal.getMessage()));
        return failed(tooLarge ? ModelRecord.MEMORY_LIMIT : ModelRecord.ERROR, message);
      } catch (OutOfMemoryError exhausted) {
        return failed(ModelRecord.MEMORY_LIMIT, ModelFiles.tooLarge("the solve"));
      } catch (RuntimeException | StackOverflowError | AssertionError fault) {
        if (BadInputException.refusesModel(fault)) {
          return failed(ModelRecord.ERROR, task.model() + ": " + fault.getMessage());
        }
        // A LinkageError is let through. It may mean that a class ran out of memory while it was
        // being initialised, and then no later model can use this JVM.
        StackTraceElement[] trace = fault.getStackTrace();
        String place = trace.length == 0 ? "" : " at " + trace[0];
        return failed(ModelRecord.ERROR, "internal error; please report it: " + fault + place);
      }
    }

    private Model read() throws BadInputException {
      Path file = SolveCommand.path(task.file());
      try {
        digest = Digests.ofFile(new LocalStorage(), task.file());
      } catch (IOException failure) {
        throw new BadInputException("read", file, failure);
      }
      return ModelFiles.read(file, flags.options(), warning -> warnings.add(named(warning)));
    }

    /** The file may be a local copy, whose name means nothing to the user. */
    private String named(String message) {
      return message.replace(task.file(), task.model());
    }

    private ModelRecord solved(Model model, Cancellation cancellation) throws IOException {
      Trace trace = new Trace();
      Options left = flags.after(SolveCommand.since(began)).threads(task.threads());
      Result result = new Solver(left).withProgressListener(trace).solve(model, cancellation);
      String json = new Report(result, SolveCommand.since(began)).json();
      JsonLine fields = Objects.requireNonNull(JsonLine.parse(json));
      if (result.status() == Status.MEMORY_LIMIT) {
        fields.put("message", ModelFiles.tooLarge("the solve"));
      }
      ModelRecord record = record(fields);
      record.fields().putValue("trace", trace);
      if (result.hasSolution()) {
        String name = Layout.solution(record, ModelFiles.stem(task.model()));
        write(model, result, Path.of(task.folder(), name));
        record.fields().put("solution", name);
      }
      return record;
    }

    private ModelRecord failed(String status, String message) {
      return record(ModelRecord.noResult(status, message, SolveCommand.since(began).toMillis()));
    }

    private ModelRecord record(JsonLine fields) {
      if (!warnings.isEmpty()) {
        fields.putValue(
            "warnings",
            json -> json.writeArray(warnings.toArray(String[]::new), 0, warnings.size()));
      }
      return ModelRecord.of(task.model(), fields, digest, options);
    }
  }

  private static void write(Model model, Result result, Path file) throws IOException {
    LocalStorage.publish(
        file,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          SolutionFile.writeValues(model, result, writer);
          writer.flush();
        });
  }
}
