package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.cli.batch.Message.Kind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A worker JVM as its batch sees it. Several threads may have it solve at once. */
public final class WorkerProcess implements AutoCloseable {
  /** The JVM died. The message gives the cause. */
  public static final class LostException extends Exception {
    private static final long serialVersionUID = 1;

    LostException(String cause) {
      super(cause);
    }

    /** The record of a model that was lost with the JVM. */
    public ModelRecord record(
        Task task, String status, Map<String, String> options, long milliseconds) {
      return ModelRecord.of(
          task.model(),
          ModelRecord.noResult(status, String.valueOf(getMessage()), milliseconds),
          Digests.ofFileIfReadable(new LocalStorage(), task.file()),
          options);
    }
  }

  private final Process process;
  private final Consumer<String> log;
  private final LastWords lastWords = new LastWords();
  private final AtomicLong numbers = new AtomicLong();
  private final CompletableFuture<Message> greeting = new CompletableFuture<>();
  private final Map<Long, CompletableFuture<Message>> awaited = new ConcurrentHashMap<>();
  private volatile @Nullable String causeOfDeath;

  /**
   * Starts the JVM without waiting for it.
   *
   * @param heap its limit in bytes, or 0 for this JVM's
   */
  WorkerProcess(WorkerJvm jvm, long heap, Consumer<String> log) throws IOException {
    this.log = log;
    process = jvm.builder(heap).start();
    awaited.put(0L, greeting);
    Thread errors = started(() -> listen(process.getErrorStream()));
    started(() -> listenUntilDeath(errors));
  }

  private static Thread started(Runnable work) {
    Thread thread = new Thread(work, "midpath-worker-listener");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Waits until the JVM can take tasks.
   *
   * @throws BatchRefusedException if the options cannot be met here
   */
  void awaitReady() throws BatchRefusedException, LostException, InterruptedException {
    Message answer = await(greeting);
    if (answer.kind() == Kind.REFUSED) {
      throw new BatchRefusedException(answer.text());
    }
  }

  /**
   * Waits for the record of a task, whose solution is on the disk by then. An interrupt stops this
   * task and no other.
   *
   * @throws IOException if the solution cannot be written
   */
  public ModelRecord solve(Task task) throws IOException, LostException, InterruptedException {
    long number = numbers.incrementAndGet();
    CompletableFuture<Message> future = new CompletableFuture<>();
    awaited.put(number, future);
    if (causeOfDeath != null) {
      throw new LostException(causeOfDeath);
    }
    send(new Message(Kind.SOLVE, number, task.json()));
    Message answer;
    try {
      answer = await(future);
    } catch (InterruptedException calledOff) {
      send(new Message(Kind.STOP, number, ""));
      throw calledOff;
    }
    if (answer.kind() == Kind.UNWRITABLE) {
      throw new IOException(answer.text());
    }
    JsonLine fields = JsonLine.parse(answer.text());
    if (fields == null) {
      throw new LostException("the worker JVM broke off its answer");
    }
    return new ModelRecord(fields);
  }

  private Message await(CompletableFuture<Message> future)
      throws LostException, InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException death) {
      throw new LostException(String.valueOf(causeOfDeath));
    }
  }

  boolean isAlive() {
    return causeOfDeath == null && process.isAlive();
  }

  /** Interrupts every solve, now and from now on. */
  void stop() {
    send(new Message(Kind.STOP, 0, ""));
  }

  private void send(Message message) {
    try {
      message.send(process.getOutputStream());
    } catch (IOException dying) {
      // Its listener is about to tell all who wait.
    }
  }

  private void listenUntilDeath(Thread errors) {
    String cause = "the worker JVM sent something unreadable";
    try {
      listen(process.getInputStream());
      errors.join();
      cause = lastWords.cause(process.waitFor());
    } catch (InterruptedException unexpected) {
      Thread.currentThread().interrupt();
    } finally {
      process.destroyForcibly();
      causeOfDeath = cause;
      for (CompletableFuture<Message> future : awaited.values()) {
        future.completeExceptionally(new LostException(cause));
      }
    }
  }

  private void listen(InputStream stream) {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Message message = Message.parse(line);
        CompletableFuture<Message> future =
            message == null ? null : awaited.remove(message.number());
        if (message != null && future != null) {
          future.complete(message);
        } else if (lastWords.hear(line)) {
          log.accept(line);
        }
      }
    } catch (IOException closed) {
      // Killing the process closes its streams.
    }
  }

  /** Ends the JVM, and returns once it can write no more. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
