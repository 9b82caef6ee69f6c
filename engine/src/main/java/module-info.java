/** A linear and mixed-integer programming engine. Only the exported packages are API. */
@SuppressWarnings("module") // The module to which this exports is compiled afterwards.
module dev.midpath {
  requires dev.midpath.linalg;
  requires static org.jspecify;

  exports dev.midpath;
  exports dev.midpath.io;
  exports dev.midpath.io.text to
      dev.midpath.compression;

  uses dev.midpath.io.text.Decompressor;
}
