/** Sparse LU factorisation of a basis, with updates. */
@NullMarked
package dev.midpath.linalg.lu;

import org.jspecify.annotations.NullMarked;
