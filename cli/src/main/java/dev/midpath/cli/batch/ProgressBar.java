package dev.midpath.cli.batch;

import dev.midpath.cli.batch.Storage.Entry;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Counts the records as they come, and shows how far the batch is and how long it may yet take. */
final class ProgressBar {
  private static final int WIDTH = 20;
  private static final double SECONDS_BETWEEN_LIVE_LINES = 0.2;
  private static final double SECONDS_BETWEEN_LINES = 10;

  /**
   * The forecast takes a model's time to follow its size, plus this much for any model. Counting
   * models instead would overshoot by far, since the large ones go first.
   */
  private static final long BYTES_OF_OVERHEAD = 4096;

  private final Tally tally;
  private final boolean live;
  private final Consumer<String> log;
  private final LongSupplier nanoTime;
  private final long began;
  private long weightLeft;
  private long weightDone;
  private double nextLineAt;

  ProgressBar(Plan plan, boolean live, Consumer<String> log, LongSupplier nanoTime) {
    this.tally = plan.tally;
    this.live = live;
    this.log = log;
    this.nanoTime = nanoTime;
    began = nanoTime.getAsLong();
    weightLeft = plan.left.stream().mapToLong(ProgressBar::weight).sum();
    nextLineAt = live ? 0 : SECONDS_BETWEEN_LINES;
  }

  private static long weight(Entry model) {
    return model.bytes() + BYTES_OF_OVERHEAD;
  }

  void add(Entry model, ModelRecord record) {
    tally.add(record.status());
    weightLeft -= weight(model);
    weightDone += weight(model);
    String message = record.message();
    if (message != null) {
      log.accept(message.contains(record.model()) ? message : record.model() + ": " + message);
    }
  }

  void show() {
    double seconds = elapsed();
    if (seconds >= nextLineAt) {
      nextLineAt = seconds + (live ? SECONDS_BETWEEN_LIVE_LINES : SECONDS_BETWEEN_LINES);
      String left = weightDone == 0 ? "?" : clock(seconds * weightLeft / weightDone);
      log.accept((live ? "\r" : "") + counts() + "  " + left + " left");
    }
  }

  void finish() {
    log.accept(counts() + "  in " + clock(elapsed()));
  }

  private double elapsed() {
    return (nanoTime.getAsLong() - began) * 1e-9;
  }

  private String counts() {
    int done = tally.done();
    int solved = tally.having(ModelRecord::isSolved);
    int failed = tally.having(ModelRecord::isFailure);
    int filled = (int) ((long) WIDTH * done / tally.models());
    return ("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] ")
        + (done + "/" + tally.models() + "  " + solved + " solved")
        + (done > solved + failed ? ", " + (done - solved - failed) + " at a limit" : "")
        + (failed > 0 ? ", " + failed + " failed" : "");
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
