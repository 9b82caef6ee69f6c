package dev.midpath.cli.report;

import dev.midpath.cli.batch.JsonLine;
import dev.midpath.cli.batch.ModelRecord;
import java.util.List;
import java.util.regex.Pattern;

/** Records as CSV after RFC 4180: a row for each model of each batch. */
public final class CsvTable {
  private static final List<String> FIELDS =
      List.of(
          ("model status objective bound gap seconds nodes ipm_iterations simplex_iterations"
                  + " kernels factor solution options message")
              .split(" "));

  /**
   * A spreadsheet takes a cell that begins with one of these signs for a formula. One that is set
   * to split at semicolons or tabs also begins cells inside our quotes.
   */
  private static final Pattern BEFORE_FORMULA =
      Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\"]*[-+=@\uFF0D\uFF0B\uFF1D\uFF20])");

  private CsvTable() {}

  public static String of(List<BatchResults> batches) {
    StringBuilder table = new StringBuilder(String.join(",", FIELDS)).append(",batch\r\n");
    for (BatchResults batch : batches) {
      for (ModelRecord record : batch.records()) {
        FIELDS.forEach(name -> table.append(cell(record.fields(), name)).append(','));
        table.append(asText(batch.name())).append("\r\n");
      }
    }
    // Excel needs the byte-order mark to see UTF-8, and scripts are happier without it.
    boolean ascii = table.chars().allMatch(character -> character < 128);
    return (ascii ? "" : "\uFEFF") + table;
  }

  private static String cell(JsonLine fields, String name) {
    String text = fields.text(name);
    if (text != null) {
      return asText(text);
    }
    return Double.isNaN(fields.number(name)) ? "" : String.valueOf(fields.spelling(name));
  }

  private static String asText(String text) {
    return '"' + BEFORE_FORMULA.matcher(text).replaceAll("'").replace("\"", "\"\"") + '"';
  }
}
