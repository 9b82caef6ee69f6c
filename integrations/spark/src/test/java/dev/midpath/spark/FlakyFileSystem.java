package dev.midpath.spark;

import java.io.IOException;
import java.net.URI;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme flaky. Like HDFS it renames onto no file, and it fails on demand.
 */
public final class FlakyFileSystem extends RawLocalFileSystem {
  static volatile Predicate<Path> failsBeforeRenamingTo = path -> false;
  static volatile Predicate<Path> failsAfterRenamingTo = path -> false;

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
