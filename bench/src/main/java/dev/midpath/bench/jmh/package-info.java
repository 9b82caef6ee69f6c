/** JMH benchmarks of the solver's parts. A model parameter is a generator's name or a path. */
@NullMarked
package dev.midpath.bench.jmh;

import org.jspecify.annotations.NullMarked;
