package dev.midpath.cli.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The little that a batch needs of a file system, so that it can run on Hadoop's too. */
public interface Storage {
  /** A file or folder. Its path is spelled as the path that led to it was. */
  record Entry(String path, String name, boolean folder, long bytes) {}

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Null if nothing is there. */
  @Nullable Entry find(String path) throws IOException;

  default boolean hasFile(String path) throws IOException {
    Entry entry = find(path);
    return entry != null && !entry.folder();
  }

  /** Empty if the folder does not exist. */
  List<Entry> list(String folder) throws IOException;

  String resolve(String folder, String relative);

  /** The same text for all spellings of a path. Links are not followed. */
  String absolute(String path);

  InputStream open(String file) throws IOException;

  /** Makes or replaces a file. After a crash it holds all of the old content or all of the new. */
  void write(String file, Content content) throws IOException;

  /** Deletes a file or an empty folder, if it is there. */
  void delete(String path) throws IOException;
}
