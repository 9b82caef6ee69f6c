package dev.midpath.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jblas.util.LibraryLoader;

/**
 * Deletes the libraries that the bindings unpack into the temporary folder.
 *
 * <p>The bindings leave that to the JVM's shutdown, which a JVM that is halted or killed never
 * reaches, and jblas unpacks 29 MB. A loaded library needs its name no longer, so the files go at
 * once. What a kill during the loading leaves, or Windows would not delete, a later load sweeps up.
 */
final class UnpackedLibraries {
  private static final String JBLAS_FOLDER = "midpath-jblas-";
  private static final String NETLIB_FILE = "libnetlibblasjni";
  private static final Pattern MAPPED_NETLIB_FILE = Pattern.compile(NETLIB_FILE + "\\d+\\.so");

  /** No loading takes this long, so nobody is waiting to load an older file. */
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

  private static boolean jblasUnpacked;

  private UnpackedLibraries() {}

  /** Runs the call that makes jblas unpack and load its libraries. */
  static synchronized void loadJblas(Runnable firstCall) {
    if (jblasUnpacked) {
      firstCall.run();
      return;
    }
    jblasUnpacked = true;
    Path folder;
    try {
      folder = redirectJblas();
    } catch (IOException | ReflectiveOperationException | RuntimeException unreachable) {
      // Another version of jblas, or one that the host program has used, keeps its own ways.
      firstCall.run();
      return;
    }
    try {
      firstCall.run();
    } finally {
      delete(folder);
      sweep(JBLAS_FOLDER);
    }
  }

  /** jblas has no setting for its folder, and makes an empty one as its loader is initialised. */
  private static Path redirectJblas() throws IOException, ReflectiveOperationException {
    Field setting = LibraryLoader.class.getDeclaredField("tempDir");
    setting.setAccessible(true);
    if (!(setting.get(null) instanceof File own)) {
      throw new IOException("jblas could not make its folder");
    }
    Path folder = Files.createTempDirectory(JBLAS_FOLDER);
    if (!own.delete()) {
      Files.delete(folder);
      throw new IOException(own + " is in use");
    }
    setting.set(null, new VanishingFolder(folder));
    return folder;
  }

  /** jblas lists its folder at shutdown, and would throw if there were none. */
  private static final class VanishingFolder extends File {
    private static final long serialVersionUID = 1;

    VanishingFolder(Path folder) {
      super(folder.toString());
    }

    @Override
    public File[] listFiles() {
      File[] files = super.listFiles();
      return files == null ? new File[0] : files;
    }
  }

  /** Only Linux tells which of the copies in the temporary folder is this JVM's. */
  static void deleteNetlibBinding() {
    try {
      String maps = Files.readString(Path.of("/proc/self/maps"), ISO_8859_1);
      Matcher name = MAPPED_NETLIB_FILE.matcher(maps);
      if (name.find()) {
        delete(temporaryFolder().resolve(name.group()));
      }
    } catch (IOException otherSystem) {
      // The JVM's shutdown deletes it, or else a later sweep.
    }
    sweep(NETLIB_FILE);
  }

  private static void sweep(String prefix) {
    Instant limit = Instant.now().minus(ABANDONED_AFTER);
    try (DirectoryStream<Path> found = Files.newDirectoryStream(temporaryFolder(), prefix + "*")) {
      for (Path path : found) {
        if (isAbandoned(path, limit)) {
          delete(path);
        }
      }
    } catch (IOException | DirectoryIteratorException unlisted) {
      // Tidying is no reason to refuse a library.
    }
  }

  /** The temporary folder is everybody's, so only this user's files count. */
  private static boolean isAbandoned(Path path, Instant limit) {
    try {
      String owner = Files.getOwner(path, NOFOLLOW_LINKS).getName();
      String user = System.getProperty("user.name");
      // Windows puts a domain before the name.
      return (owner.equals(user) || owner.endsWith("\\" + user))
          && Files.getLastModifiedTime(path, NOFOLLOW_LINKS).toInstant().isBefore(limit);
    } catch (IOException gone) {
      return false;
    }
  }

  /** Links are deleted, and not followed. */
  private static void delete(Path path) {
    try (Stream<Path> tree = Files.walk(path)) {
      for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(each);
      }
    } catch (IOException | UncheckedIOException inUse) {
      // Windows keeps a loaded library, and another JVM may be sweeping too.
    }
  }

  private static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }
}
