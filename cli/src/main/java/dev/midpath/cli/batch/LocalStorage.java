package dev.midpath.cli.batch;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.midpath.linalg.tool.Host;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This machine's files. */
public final class LocalStorage implements Storage {
  private static final int BUFFER = 1 << 16;

  @Override
  public @Nullable Entry find(String path) throws IOException {
    Path file = path(path);
    return Files.exists(file) ? entry(file) : null;
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(path(folder))) {
      for (Path child : children) {
        entries.add(entry(child));
      }
    } catch (NoSuchFileException absent) {
      return List.of();
    } catch (DirectoryIteratorException failure) {
      throw failure.getCause();
    }
    return entries;
  }

  private static Entry entry(Path file) {
    String name = String.valueOf(file.getFileName());
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      boolean folder = attributes.isDirectory() && !leadsBack(file);
      return new Entry(file.toString(), name, folder, attributes.size());
    } catch (IOException unreadable) {
      // A dangling link, say. Whoever opens it learns why.
      return new Entry(file.toString(), name, false, 0);
    }
  }

  /** Whether this is a link to a folder on its own path, which a search would circle in. */
  private static boolean leadsBack(Path folder) throws IOException {
    if (Files.isSymbolicLink(folder)) {
      for (Path up = folder.toAbsolutePath().getParent(); up != null; up = up.getParent()) {
        if (Files.isSameFile(up, folder)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public String resolve(String folder, String relative) {
    return Path.of(folder, relative).toString();
  }

  @Override
  public String absolute(String path) {
    try {
      return Path.of(path).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException invalid) {
      return path;
    }
  }

  /** Refuses a pipe or a device, which could not be read twice and might never end. */
  @Override
  public InputStream open(String file) throws IOException {
    Path path = path(file);
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new FileSystemException(file, null, "it is not a regular file");
    }
    return Files.newInputStream(path);
  }

  @Override
  public void write(String file, Content content) throws IOException {
    Path target = path(file).toAbsolutePath();
    publish(target, content);
    syncFolder(target.resolveSibling(""));
  }

  /** As {@link #write}, but the new name survives a power cut only after {@link #syncFolder}. */
  public static void publish(Path file, Content content) throws IOException {
    Path unfinished = file.resolveSibling(Layout.unfinished());
    try {
      try (FileChannel channel = FileChannel.open(unfinished, CREATE_NEW, WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Host.replace(unfinished, file);
    } catch (IOException failure) {
      Files.deleteIfExists(unfinished);
      throw failure;
    }
  }

  static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot. A record whose solution is then lost does
      // not count as done.
    }
  }

  @Override
  public void delete(String path) throws IOException {
    Files.deleteIfExists(path(path));
  }

  private static Path path(String name) throws IOException {
    try {
      return Path.of(name);
    } catch (InvalidPathException invalid) {
      throw new FileSystemException(
          name, null, "it is not a file name in this locale; try LC_ALL=C.UTF-8");
    }
  }
}
