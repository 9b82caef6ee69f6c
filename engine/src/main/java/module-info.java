/** A linear and mixed-integer programming engine. Only the exported packages are API. */
@SuppressWarnings("module") // The modules to which this exports are compiled afterwards.
module dev.midpath {
  requires dev.midpath.linalg;
  requires static org.jspecify;

  exports dev.midpath;
  exports dev.midpath.io;
  exports dev.midpath.io.text to
      dev.midpath.compression;

  uses dev.midpath.io.text.Decompressor;
}
