package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The records in a batch's folder, oldest first: the results, then the pending ones. A model may
 * have several, of which the last counts. They are streamed, since their traces add up.
 */
public final class StoredRecords {
  private static final Pattern FIRST_LINE = Pattern.compile("\\s*(\\{\\s*\"|\\{?\\x00{2}|\\{?$)");

  public interface Reader {
    void accept(ModelRecord record) throws IOException;
  }

  final List<String> pending = new ArrayList<>();

  private final Storage storage;
  private final List<String> results = new ArrayList<>();

  public StoredRecords(Storage storage, String folder) throws IOException {
    this.storage = storage;
    String file = storage.resolve(folder, Layout.RESULTS);
    if (storage.find(file) != null) {
      results.add(file);
    }
    for (Storage.Entry entry : storage.list(storage.resolve(folder, Layout.PENDING))) {
      if (Layout.isPendingRecord(entry.name())) {
        pending.add(entry.path());
      }
    }
  }

  /** Returns the number of lines that are torn or damaged, and were passed over. */
  public int read(Reader reader) throws IOException {
    return readResults(reader) + readPending(reader);
  }

  int readResults(Reader reader) throws IOException {
    return read(results, reader);
  }

  int readPending(Reader reader) throws IOException {
    return read(pending, reader);
  }

  private int read(List<String> files, Reader reader) throws IOException {
    int damaged = 0;
    for (String file : files) {
      damaged += read(file, reader);
    }
    return damaged;
  }

  int read(String file, Reader reader) throws IOException {
    int damaged = 0;
    try (BufferedReader in = new BufferedReader(new InputStreamReader(storage.open(file), UTF_8))) {
      int number = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String text = ++number == 1 ? firstLine(line, file) : line;
        JsonLine fields = JsonLine.parse(text);
        if (fields != null) {
          reader.accept(checked(fields, file + ":" + number));
        } else if (!text.isBlank()) {
          damaged++;
        }
      }
    }
    return damaged;
  }

  /**
   * A crash leaves part of a record, or zeros. Anything else is somebody's own file, which must not
   * be taken for damage and thrown away.
   */
  private static String firstLine(String line, String file) throws BatchRefusedException {
    String text = line.startsWith("\uFEFF") ? line.substring(1) : line;
    if (!FIRST_LINE.matcher(text).lookingAt()) {
      throw new BatchRefusedException(
          file + " does not hold a batch's records, one a line in UTF-8; use another folder");
    }
    return text;
  }

  private static ModelRecord checked(JsonLine fields, String place) throws BatchRefusedException {
    double format = fields.number("format");
    if (format > ModelRecord.FORMAT) {
      throw new BatchRefusedException(
          place
              + ": this Midpath reads records of format "
              + ModelRecord.FORMAT
              + ", not "
              + fields.spelling("format")
              + "; use a later Midpath or another folder");
    }
    if (format != ModelRecord.FORMAT
        || fields.text("model") == null
        || fields.text("status") == null) {
      throw new BatchRefusedException(
          place + ": this is not a batch's record; delete the line or use another folder");
    }
    return new ModelRecord(fields);
  }
}
