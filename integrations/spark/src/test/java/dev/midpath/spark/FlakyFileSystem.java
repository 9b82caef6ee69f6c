package dev.midpath.spark;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/**
 * Local files under the scheme flaky. It renames onto no file, and says so as HDFS does or as S3A
 * does. On demand it fails, or shows Spark's tasks another folder than the driver.
 */
public final class FlakyFileSystem extends RawLocalFileSystem {
  static volatile Predicate<Path> failsBeforeRenamingTo = path -> false;
  static volatile Predicate<Path> failsAfterRenamingTo = path -> false;

  static volatile boolean throwsOnAnExistingTarget;
  static volatile UnaryOperator<File> seenByTasks = file -> file;

  @Override
  public File pathToFile(Path path) {
    File file = super.pathToFile(path);
    return TaskContext.get() == null ? file : seenByTasks.apply(file);
  }

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public String getScheme() {
    return "flaky";
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (exists(to)) {
      if (throwsOnAnExistingTarget) {
        throw new FileAlreadyExistsException(to + " exists");
      }
      return false;
    }
    if (failsBeforeRenamingTo.test(to)) {
      throw new IOException("No space left on device");
    }
    boolean renamed = super.rename(from, to);
    if (failsAfterRenamingTo.test(to)) {
      throw new IOException("Connection reset");
    }
    return renamed;
  }
}
