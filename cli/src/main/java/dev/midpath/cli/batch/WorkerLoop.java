package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.Cancellation;
import dev.midpath.cli.batch.Message.Kind;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * The inside of a worker JVM: it solves each task that comes in on a thread of its own. The end of
 * its input ends it at once, so it never outlives its batch, however that dies.
 */
public final class WorkerLoop {
  private static final int FAULT = 1;

  private final OutputStream answers = new FileOutputStream(FileDescriptor.out);
  private final Map<Long, Cancellation> running = new ConcurrentHashMap<>();

  private WorkerLoop() {}

  /**
   * Serves the batch that started this JVM, and never returns.
   *
   * @param arguments those that {@link WorkerJvm} gave to the main class
   * @param solvers makes the solver for some options; an IllegalStateException refuses the batch
   */
  public static void serve(String[] arguments, Function<Map<String, String>, Task.Solver> solvers)
      throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(WorkerLoop::die);
    // Ctrl-C reaches the whole process group, but only the batch decides what follows from it. A
    // hook that never returns holds the JVM open while its other threads go on.
    Runtime.getRuntime().addShutdownHook(new Thread(WorkerLoop::waitForEver));
    Map<String, String> options = new LinkedHashMap<>();
    for (String assignment : arguments) {
      String[] parts = assignment.split("=", 2);
      options.put(parts[0], parts[1]);
    }
    WorkerLoop loop = new WorkerLoop();
    try {
      loop.run(solvers.apply(options));
    } catch (IllegalStateException refusal) {
      new Message(Kind.REFUSED, 0, String.valueOf(refusal.getMessage())).send(loop.answers);
    }
    Runtime.getRuntime().halt(0);
  }

  private void run(Task.Solver solver) throws IOException {
    new Message(Kind.READY, 0, "").send(answers);
    Executor threads = Executors.newCachedThreadPool();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    boolean stopped = false;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Message message = Message.parse(line);
      if (message != null && message.kind() == Kind.SOLVE) {
        Cancellation stop = new Cancellation();
        running.put(message.number(), stop);
        if (stopped) {
          stop.cancel();
        }
        threads.execute(() -> answer(solver, message, stop));
      } else if (message != null && message.number() != 0) {
        running.getOrDefault(message.number(), new Cancellation()).cancel();
      } else {
        stopped = true;
        running.values().forEach(Cancellation::cancel);
      }
    }
  }

  private void answer(Task.Solver solver, Message request, Cancellation stop) {
    Message answer;
    try {
      ModelRecord record = solver.solve(Task.parse(request.text()), stop);
      answer = new Message(Kind.RECORD, request.number(), record.fields().toString());
    } catch (IOException failure) {
      boolean worded = !(failure instanceof FileSystemException) && failure.getMessage() != null;
      String reason = worded ? String.valueOf(failure.getMessage()) : failure.toString();
      answer = new Message(Kind.UNWRITABLE, request.number(), reason);
    }
    running.remove(request.number());
    try {
      answer.send(answers);
    } catch (IOException batchIsGone) {
      throw new UncheckedIOException(batchIsGone);
    }
  }

  /** A task whose thread had died would be waited for without end. */
  private static void die(Thread thread, Throwable fault) {
    try {
      System.err.println(thread.getName() + ": " + fault);
    } finally {
      Runtime.getRuntime().halt(FAULT);
    }
  }

  private static void waitForEver() {
    while (true) {
      LockSupport.park();
    }
  }
}
