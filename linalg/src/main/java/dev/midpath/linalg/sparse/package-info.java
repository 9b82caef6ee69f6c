/** Compressed sparse matrices. */
@NullMarked
package dev.midpath.linalg.sparse;

import org.jspecify.annotations.NullMarked;
