package dev.midpath.io;

import dev.midpath.Options;
import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import dev.midpath.option.Option;
import dev.midpath.option.OptionTable;
import org.jspecify.annotations.Nullable;

/**
 * Holds one reading to the limits in the options.
 *
 * <p>A limit on the text's size must lie above the largest real file, and it would take minutes to
 * read that far. So text is also weighed against the model that it has yielded: a file that repeats
 * itself runs out of allowance within seconds, and a real one earns more as it goes.
 */
final class ReadLimits implements LineReader.Guard {
  /** What a row, column or coefficient may take, besides some names: a few long records. */
  private static final double BYTES_PER_ITEM = 256, NAMES_PER_ITEM = 4;

  /** In an LP file, a number may be glued to the front of a name. */
  private static final int LONGEST_COEFFICIENT = 1024;

  private static final double MEGABYTE = 1 << 20;

  private final Options options;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final long nameBytes;
  private final long modelSize;
  private final long textMegabytes;
  private final long paddingMegabytes;

  private @Nullable ModelFormat format;
  private long itemsOutsideModel;
  private int longestName;
  private boolean exceeded;

  ReadLimits(Options options, ModelData model, Diagnostics diagnostics) {
    this.options = options;
    this.model = model;
    this.diagnostics = diagnostics;
    nameBytes = limit(options, OptionTable.MAX_NAME_BYTES);
    modelSize = limit(options, OptionTable.MAX_MODEL_SIZE);
    textMegabytes = limit(options, OptionTable.MAX_TEXT_MEGABYTES);
    paddingMegabytes = limit(options, OptionTable.MAX_PADDING_MEGABYTES);
  }

  /** The same limits, for a file that belongs to the same model. */
  ReadLimits forAnotherFile(Diagnostics its) {
    return new ReadLimits(options, model, its);
  }

  void expect(ModelFormat found) {
    format = found;
  }

  /** Whether the reading stopped at a limit, so that reading again in another form is useless. */
  boolean exceeded() {
    return exceeded;
  }

  /** Counts items that the parser holds but the model does not, or no longer if negative. */
  void count(int items) {
    itemsOutsideModel += items;
  }

  void admitName(byte[] text, int from, int to) throws ModelFormatException {
    if (to - from > nameBytes) {
      throw longName(diagnostics.line(), text, from, to);
    }
    longestName = Math.max(longestName, to - from);
  }

  void admitModel() throws ModelFormatException {
    if (items() > modelSize) {
      String reason = "the model has more than " + modelSize + " rows, columns and coefficients";
      throw refusal(0, reason, OptionTable.MAX_MODEL_SIZE);
    }
  }

  @Override
  public void afterReading(long totalBytes) throws ModelFormatException {
    admitModel();
    if ((double) totalBytes > MEGABYTE * (double) textMegabytes) {
      throw refusal(
          0, "the text is longer than " + textMegabytes + " MB", OptionTable.MAX_TEXT_MEGABYTES);
    }
    double earned = (double) items() * (BYTES_PER_ITEM + NAMES_PER_ITEM * longestName);
    if ((double) totalBytes > earned + MEGABYTE * (double) paddingMegabytes) {
      String reason = "more than " + paddingMegabytes + " MB of the text adds nothing to the model";
      throw refusal(diagnostics.line(), reason, OptionTable.MAX_PADDING_MEGABYTES);
    }
  }

  @Override
  public boolean onLongLine(byte[] line) throws ModelFormatException {
    if ((line[0] == '*' && format != ModelFormat.LP)
        || (line[0] == '\\' && format != ModelFormat.MPS)) {
      return true;
    }
    int from = line.length;
    while (from > 0 && !endsName(line[from - 1])) {
      from--;
    }
    if (line.length - from - LONGEST_COEFFICIENT > nameBytes) {
      throw longName(diagnostics.line() + 1, line, from, line.length);
    }
    return false;
  }

  private boolean endsName(byte character) {
    return format == ModelFormat.MPS
        ? LineReader.isSpace(character)
        : LpNames.isDelimiter(character);
  }

  private long items() {
    long coefficients = (long) model.entries.size() + model.quadratic.size();
    return itemsOutsideModel + model.rows.size() + model.columns.size() + coefficients;
  }

  private ModelFormatException longName(long line, byte[] text, int from, int to) {
    String reason = "the name " + Texts.quoted(text, from, to) + " is longer than " + nameBytes;
    return refusal(line, reason + " bytes", OptionTable.MAX_NAME_BYTES);
  }

  private ModelFormatException refusal(long line, String reason, Option<Long> limit) {
    exceeded = true;
    return diagnostics.refusalAt(
        line, reason + "; if that is meant, raise the option " + limit.name());
  }

  private static long limit(Options options, Option<Long> option) {
    String value = options.get(option.name());
    return value.equals("none") ? Long.MAX_VALUE : Long.parseLong(value);
  }
}
