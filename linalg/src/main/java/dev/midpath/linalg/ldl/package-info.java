/** The signed LDLᵀ factorisation: analyse a pattern once, then factor and solve many times. */
@NullMarked
package dev.midpath.linalg.ldl;

import org.jspecify.annotations.NullMarked;
