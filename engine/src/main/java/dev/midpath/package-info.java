/** Midpath's API: build a {@link dev.midpath.Model} and give it to a {@link dev.midpath.Solver}. */
@NullMarked
package dev.midpath;

import org.jspecify.annotations.NullMarked;
