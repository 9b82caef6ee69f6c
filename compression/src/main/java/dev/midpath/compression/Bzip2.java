package dev.midpath.compression;

import dev.midpath.io.text.Decompressor;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** Reads bzip2, including the joined streams that parallel compressors write. */
public final class Bzip2 implements Decompressor {
  @Override
  public String name() {
    return "bzip2";
  }

  @Override
  public InputStream unpack(InputStream packed) throws IOException {
    return new BZip2CompressorInputStream(packed, /* decompressConcatenated= */ true);
  }
}
