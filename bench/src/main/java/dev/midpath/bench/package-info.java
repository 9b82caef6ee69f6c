/** Benchmarks, and races against peer libraries. */
@NullMarked
package dev.midpath.bench;

import org.jspecify.annotations.NullMarked;
