package dev.midpath.bench.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.bench.support.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A program that answers each line of JSON that holds a job with one that holds an {@link Attempt}.
 * It is started for the first job, and again for the one after a crash or an overrun.
 */
final class PeerProcess {
  private final ProcessBuilder command;
  private @Nullable Process running;

  PeerProcess(ProcessBuilder command) {
    this.command = command.redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  boolean isStarted() {
    return running != null;
  }

  /** Kills the program if it has not answered after {@code patience} seconds. */
  Attempt ask(Object job, double patience) throws IOException, InterruptedException {
    Process process = running != null ? running : command.start();
    running = process;
    CompletableFuture<Boolean> overran = new CompletableFuture<>();
    CompletableFuture<Boolean> killed =
        overran
            .completeOnTimeout(true, (long) (1e3 * patience), TimeUnit.MILLISECONDS)
            .thenApply(late -> late && kill(process));
    String answer = exchange(process, job);
    overran.complete(false);
    if (!killed.join() && answer != null) {
      return Json.parse(answer, Attempt.class);
    }
    end();
    return killed.join()
        ? Attempt.bare(Attempt.TIME_LIMIT, patience)
        : Attempt.bare(Attempt.ERROR, 0);
  }

  void end() throws InterruptedException {
    if (running != null) {
      running.destroyForcibly().waitFor();
      running = null;
    }
  }

  /** Through the handle, which leaves the pipes open, so that their reader sees a plain end. */
  private static boolean kill(Process process) {
    return process.toHandle().destroyForcibly();
  }

  /** Null if the process ended without an answer. */
  private static @Nullable String exchange(Process process, Object job) throws IOException {
    Writer jobs = process.outputWriter(UTF_8);
    jobs.write(Json.text(job) + "\n");
    jobs.flush();
    return process.inputReader(UTF_8).readLine();
  }
}
