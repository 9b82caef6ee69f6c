/** Solves with rows and columns that callbacks generate: Mitchell's loop, and a tree around it. */
@NullMarked
package dev.midpath.generation;

import org.jspecify.annotations.NullMarked;
