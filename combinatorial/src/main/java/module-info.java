/** Linear ordering, perfect matching and transportation, on Midpath's public API. */
module dev.midpath.combinatorial {
  requires transitive dev.midpath;
  requires de.siegmar.fastcsv;
  requires static org.jspecify;

  exports dev.midpath.combinatorial;
}
