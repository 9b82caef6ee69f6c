package dev.midpath.spark;

import dev.midpath.Cancellation;
import dev.midpath.cli.batch.FolderLock;
import dev.midpath.cli.batch.Layout;
import dev.midpath.cli.batch.Lease;
import dev.midpath.cli.batch.Storage;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Hadoop's file systems. A relative path means on every executor what it means on the driver. */
final class HadoopStorage implements Storage, Serializable {
  private static final long serialVersionUID = 1;

  private final SerializableConfiguration configuration;
  private final Path workingFolder;

  HadoopStorage(Configuration configuration) throws IOException {
    this.configuration = new SerializableConfiguration(configuration);
    workingFolder = FileSystem.get(configuration).makeQualified(new Path("."));
  }

  /** A local folder gets the local batch's lock, so that the two keep each other out. */
  Closeable lock(String folder, Consumer<String> log) throws IOException {
    Path path = path(folder);
    Cancellation never = new Cancellation();
    if ("file".equals(path.toUri().getScheme())) {
      return new FolderLock(java.nio.file.Path.of(path.toUri().getPath()), never, log);
    }
    HadoopMarker marker = new HadoopMarker(system(path), new Path(path, Lease.FILE));
    return new Lease(marker, path.toString(), Lease.BEAT, never, log).take();
  }

  @Override
  public @Nullable Entry find(String name) throws IOException {
    Path path = path(name);
    try {
      return entry(new Path(name), system(path).getFileStatus(path));
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    Path path = path(folder);
    List<Entry> entries = new ArrayList<>();
    try {
      for (FileStatus child : system(path).listStatus(path)) {
        // Built from its parts, a name's colon cannot pass for the end of a scheme.
        Path name = new Path(null, null, child.getPath().getName());
        entries.add(entry(new Path(new Path(folder), name), child));
      }
    } catch (FileNotFoundException absent) {
      return List.of();
    }
    return entries;
  }

  private static Entry entry(Path spelled, FileStatus status) {
    return new Entry(
        spelled.toString().isEmpty() ? "." : spelled.toString(),
        status.getPath().getName(),
        status.isDirectory(),
        status.getLen());
  }

  @Override
  public String resolve(String folder, String relative) {
    return new Path(folder, relative).toString();
  }

  @Override
  public String absolute(String name) {
    try {
      return path(name).toString();
    } catch (IOException invalid) {
      return name;
    }
  }

  @Override
  public InputStream open(String file) throws IOException {
    Path path = path(file);
    return system(path).open(path);
  }

  @Override
  public void write(String file, Content content) throws IOException {
    Path target = path(file);
    FileSystem system = system(target);
    Path unfinished = draft(system, target, content);
    if (!renamed(system, unfinished, target)) {
      // HDFS and the object stores do not rename onto a file. Should the writer die between these
      // steps, recover() brings the old content back.
      Path aside = aside(target);
      system.delete(aside, false);
      rename(system, target, aside);
      rename(system, unfinished, target);
      system.delete(aside, false);
    }
  }

  /**
   * Makes a file that other writers may be making too, when any one's content will do. Unlike with
   * {@link #write}, the file is never absent once it has been there.
   */
  void add(String file, Content content) throws IOException {
    Path target = path(file);
    FileSystem system = system(target);
    Path unfinished = draft(system, target, content);
    if (!renamed(system, unfinished, target)) {
      system.delete(unfinished, false);
      if (!system.exists(target)) {
        throw cannotRename(unfinished, target);
      }
    }
  }

  private static Path draft(FileSystem system, Path target, Content content) throws IOException {
    Path unfinished = new Path(target.getParent(), Layout.unfinished());
    try (FSDataOutputStream out = system.create(unfinished, false)) {
      content.writeTo(out);
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    } catch (FSError full) {
      throw new IOException(String.valueOf(full.getCause()), full);
    }
    return unfinished;
  }

  /** Where the target exists, HDFS returns false and S3A throws. */
  private static boolean renamed(FileSystem system, Path from, Path to) throws IOException {
    try {
      return system.rename(from, to);
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  private static void rename(FileSystem system, Path from, Path to) throws IOException {
    if (!renamed(system, from, to)) {
      throw cannotRename(from, to);
    }
  }

  private static IOException cannotRename(Path from, Path to) {
    return new IOException("cannot rename " + from + " to " + to);
  }

  /**
   * Clears up after a {@link #write} over this file that was cut short. An object store renames by
   * copying and then deleting, so both files may be there, each of them whole.
   */
  void recover(String file) throws IOException {
    Path target = path(file);
    FileSystem system = system(target);
    if (system.exists(target)) {
      system.delete(aside(target), false);
    } else if (system.exists(aside(target))) {
      rename(system, aside(target), target);
    }
  }

  private static Path aside(Path file) {
    return new Path(file.getParent(), "." + file.getName() + ".old");
  }

  @Override
  public void delete(String name) throws IOException {
    Path path = path(name);
    system(path).delete(path, false);
  }

  private Path path(String name) throws IOException {
    try {
      return new Path(workingFolder, name);
    } catch (IllegalArgumentException invalid) {
      throw new IOException("'" + name + "' is not a Hadoop path", invalid);
    }
  }

  /** Hadoop's checksum files beside local ones would go stale when a local batch appends. */
  private FileSystem system(Path path) throws IOException {
    FileSystem system = path.getFileSystem(configuration.value());
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }
}
