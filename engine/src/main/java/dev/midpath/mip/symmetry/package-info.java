/** Finds the symmetries of a problem, and spares the tree the mirror images of its nodes. */
@NullMarked
package dev.midpath.mip.symmetry;

import org.jspecify.annotations.NullMarked;
