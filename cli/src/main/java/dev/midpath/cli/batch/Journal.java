package dev.midpath.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Appends records to the results of a tidy folder, and syncs them to the disk. */
final class Journal implements Closeable {
  private final Path solutions;
  private final RandomAccessFile results;

  Journal(Path folder) throws IOException {
    solutions = Files.createDirectories(folder.resolve(Layout.SOLUTIONS));
    results = new RandomAccessFile(folder.resolve(Layout.RESULTS).toFile(), "rw");
    LocalStorage.syncFolder(folder);
  }

  /**
   * One sync serves all the records that came in during the last, so small models do not wait for
   * the disk one by one. Their solutions' names are synced first.
   */
  void append(List<ModelRecord> records) throws IOException {
    LocalStorage.syncFolder(solutions);
    long whole = results.length();
    StringBuilder lines = new StringBuilder(seekEnd(whole) ? "" : "\n");
    records.forEach(record -> lines.append(record.line()));
    try {
      results.write(lines.toString().getBytes(UTF_8));
      results.getFD().sync();
    } catch (IOException full) {
      results.setLength(whole);
      throw full;
    }
  }

  /** Returns false if the last record was torn just before its line break. */
  private boolean seekEnd(long length) throws IOException {
    results.seek(Math.max(0, length - 1));
    return length == 0 || results.read() == '\n';
  }

  @Override
  public void close() throws IOException {
    results.close();
  }
}
