/** Nonlinear functions of the columns: their graph, and its values and derivatives. */
@NullMarked
package dev.midpath.function;

import org.jspecify.annotations.NullMarked;
