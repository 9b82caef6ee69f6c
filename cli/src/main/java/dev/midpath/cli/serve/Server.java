package dev.midpath.cli.serve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.midpath.Cancellation;
import dev.midpath.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Answers the solves that one client sends down a stream.
 *
 * <p>The calling thread only reads, so a cancellation or the end of the input is heard at any time.
 * Each solve has a thread of its own, and ends in exactly one result or error.
 */
public final class Server {
  /** The number rises when a client of the last one could misread or be misread. */
  static final String GREETING = "midpath-serve 1\n";

  /** How long cancelled solves get to send their results once the input has closed. */
  private static final Duration LAST_WAIT = Duration.ofSeconds(5);

  private final MessageWriter writer;
  private final String memoryAdvice;
  private final Map<Integer, Cancellation> running = new ConcurrentHashMap<>();
  private final ExecutorService solves = Executors.newCachedThreadPool(Server::daemon);

  private Server(OutputStream out, String memoryAdvice) {
    writer = new MessageWriter(out);
    this.memoryAdvice = memoryAdvice;
  }

  /**
   * Serves until the input closes, and then cancels what is still running.
   *
   * @param memoryAdvice the text of the error for a model that does not fit in the heap
   * @throws IOException if the input breaks the protocol
   */
  public static void serve(InputStream in, OutputStream out, String memoryAdvice)
      throws IOException {
    out.write(GREETING.getBytes(US_ASCII));
    out.flush();
    Server server = new Server(out, memoryAdvice);
    try {
      MessageReader reader = new MessageReader(in, "" + Message.SOLVE + Message.CANCEL);
      for (Message message = reader.next(); message != null; message = reader.next()) {
        server.accept(message);
      }
    } finally {
      server.stop();
    }
  }

  private void accept(Message message) throws IOException {
    if (message.kind == Message.CANCEL) {
      cancel(message.id);
      return;
    }
    Cancellation cancellation = new Cancellation();
    if (running.putIfAbsent(message.id, cancellation) != null) {
      throw new IOException("solve " + message.id + " is running already");
    }
    solves.execute(
        () -> {
          Message reply = answer(message, cancellation);
          // The client may use the number again as soon as it has the reply.
          running.remove(message.id);
          send(reply);
        });
  }

  private Message answer(Message message, Cancellation cancellation) {
    try {
      return message.isIncomplete
          ? Replies.outOfMemory(message.id, memoryAdvice)
          : solve(message.id, Request.from(message), cancellation);
    } catch (IllegalArgumentException refusal) {
      return Replies.refusal(message.id, refusal);
    } catch (OutOfMemoryError exhausted) {
      message.fields.clear();
      return Replies.outOfMemory(message.id, memoryAdvice);
    } catch (RuntimeException | Error fault) {
      // Without a reply the client would wait for ever.
      return Replies.failure(message.id, fault);
    }
  }

  private Message solve(int id, Request request, Cancellation cancellation) {
    Consumer<String> log = line -> send(new Message(Message.LOG, id).with("text", line));
    Solver solver =
        request.wantsLog() ? new Solver(request.options(), log) : new Solver(request.options());
    return Replies.result(id, request, solver.solve(request.model(), cancellation));
  }

  private void send(Message message) {
    try {
      writer.write(message);
    } catch (IOException nobodyListens) {
      cancel(message.id);
    }
  }

  /** A cancellation may cross with the result, so one for a solve that has ended is no fault. */
  private void cancel(int id) {
    Cancellation cancellation = running.get(id);
    if (cancellation != null) {
      cancellation.cancel();
    }
  }

  private void stop() {
    running.values().forEach(Cancellation::cancel);
    solves.shutdown();
    try {
      solves.awaitTermination(LAST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "midpath-serve");
    thread.setDaemon(true);
    return thread;
  }
}
