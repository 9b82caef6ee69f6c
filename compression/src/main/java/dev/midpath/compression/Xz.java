package dev.midpath.compression;

import dev.midpath.io.text.Decompressor;
import java.io.IOException;
import java.io.InputStream;
import org.tukaani.xz.XZInputStream;

/** Reads xz. */
public final class Xz implements Decompressor {
  @Override
  public String name() {
    return "xz";
  }

  @Override
  public InputStream unpack(InputStream packed) throws IOException {
    return new XZInputStream(packed);
  }
}
