package dev.midpath.cli.batch;

import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** The names in a batch's folder. */
public final class Layout {
  public static final String RESULTS = "results.jsonl";
  public static final String SOLUTIONS = "solutions";

  /** Lists the models that are left, in lines like the records'. See {@link Backlog}. */
  public static final String BACKLOG = "models-left.jsonl";

  /** Holds records, one a file, from writers that cannot append to the results. */
  public static final String PENDING = "pending";

  private static final int LONGEST_STEM = 80;
  private static final Pattern UNSAFE = Pattern.compile("^[.-]|[^A-Za-z0-9._-]");
  private static final String TAG = "[0-9a-f]{" + Digests.TAG_DIGITS + "}";
  private static final Pattern SOLUTION = Pattern.compile(".*-" + TAG + "\\.sol");
  private static final Pattern PENDING_RECORD = Pattern.compile(TAG + "\\.json");
  private static final Pattern UNFINISHED = Pattern.compile("\\.[0-9a-f]+\\.tmp");

  private Layout() {}

  /**
   * The file for a record's solution. Its name covers the model, the content, the options and the
   * objective, so whichever solve wrote a file of this name, it is right for this record. That
   * makes it safe to write the solution first and the record second, also for two attempts at once.
   */
  public static String solution(ModelRecord record, String stem) {
    String safe = UNSAFE.matcher(stem).replaceAll("_");
    String tag =
        Digests.tag(
            record.model(),
            String.valueOf(record.digest()),
            record.options(),
            String.valueOf(record.fields().spelling("objective")));
    String shortened = safe.substring(0, Math.min(LONGEST_STEM, safe.length()));
    return SOLUTIONS + "/" + shortened + "-" + tag + ".sol";
  }

  public static String pendingRecord(String model, Map<String, String> options) {
    return PENDING + "/" + Digests.tag(model, ModelRecord.describe(options)) + ".json";
  }

  /** A new name for a file while it is being written. */
  public static String unfinished() {
    return "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
  }

  static boolean isSolution(String name) {
    return SOLUTION.matcher(name).matches();
  }

  static boolean isPendingRecord(String name) {
    return PENDING_RECORD.matcher(name).matches();
  }

  static boolean isUnfinished(String name) {
    return UNFINISHED.matcher(name).matches();
  }
}
