/** Orders of elimination that keep a symmetric factor sparse. */
@NullMarked
package dev.midpath.linalg.ordering;

import org.jspecify.annotations.NullMarked;
