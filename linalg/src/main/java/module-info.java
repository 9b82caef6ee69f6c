/** Dense kernels, sparse matrices, orderings and factorisations. The root package is the API. */
@SuppressWarnings("module") // The modules to which this exports are compiled afterwards.
module dev.midpath.linalg {
  requires jdk.management;
  requires static jdk.incubator.vector;
  requires static org.jspecify;

  exports dev.midpath.linalg;
  exports dev.midpath.linalg.dense to
      dev.midpath,
      dev.midpath.bridge;
  exports dev.midpath.linalg.ldl to
      dev.midpath;
  exports dev.midpath.linalg.lu to
      dev.midpath;
  exports dev.midpath.linalg.ordering to
      dev.midpath;
  exports dev.midpath.linalg.parallel to
      dev.midpath;
  exports dev.midpath.linalg.profile to
      dev.midpath;
  exports dev.midpath.linalg.sparse to
      dev.midpath;
  exports dev.midpath.linalg.tool to
      dev.midpath.cli;

  uses dev.midpath.linalg.dense.BlasLoader;
}
