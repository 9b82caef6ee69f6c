/** A linear and mixed-integer programming engine. Only the exported packages are API. */
module dev.midpath {
  requires dev.midpath.linalg;
  requires static org.jspecify;

  exports dev.midpath;
  exports dev.midpath.io;
}
