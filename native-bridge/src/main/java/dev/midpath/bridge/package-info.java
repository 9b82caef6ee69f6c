/**
 * Native BLAS libraries for the dense kernels, found by ServiceLoader. None of it is public API.
 */
@NullMarked
package dev.midpath.bridge;

import org.jspecify.annotations.NullMarked;
