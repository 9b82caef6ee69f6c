package dev.midpath.spark;

import dev.midpath.cli.batch.Lease;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A lease's file on one of Hadoop's file systems. */
record HadoopMarker(FileSystem system, Path file) implements Lease.Marker {
  @Override
  public long written() throws IOException {
    try {
      return system.getFileStatus(file).getModificationTime();
    } catch (FileNotFoundException absent) {
      return Lease.ABSENT;
    }
  }

  @Override
  public void create() throws IOException {
    system.create(file, false).close();
  }

  @Override
  public void renew() throws IOException {
    system.create(file, true).close();
  }

  @Override
  public void delete() throws IOException {
    system.delete(file, false);
  }
}
