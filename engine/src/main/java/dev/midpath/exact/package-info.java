/** The simplex method without rounding, for the LPs whose numbers defeat floating point. */
@NullMarked
package dev.midpath.exact;

import org.jspecify.annotations.NullMarked;
