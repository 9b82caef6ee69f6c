/** Dense matrix kernels and loops over long arrays, in scalar and Vector API form. */
@NullMarked
package dev.midpath.linalg.dense;

import org.jspecify.annotations.NullMarked;
