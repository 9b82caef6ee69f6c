/** Threads for one solve. */
@NullMarked
package dev.midpath.linalg.parallel;

import org.jspecify.annotations.NullMarked;
