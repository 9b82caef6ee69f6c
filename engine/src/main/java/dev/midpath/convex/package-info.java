/** Proves that an objective is convex, and writes it as a sum of squares. */
@NullMarked
package dev.midpath.convex;

import org.jspecify.annotations.NullMarked;
