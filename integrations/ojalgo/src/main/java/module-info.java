/** Solves ojAlgo's linear and mixed-integer models on Midpath. */
module dev.midpath.ojalgo {
  requires transitive dev.midpath;
  requires transitive ojalgo;
  requires static org.jspecify;

  exports dev.midpath.ojalgo;
}
