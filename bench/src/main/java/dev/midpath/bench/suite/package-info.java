/** Runs the JMH benchmarks as one suite, and compares the records of two runs. */
@NullMarked
package dev.midpath.bench.suite;

import org.jspecify.annotations.NullMarked;
