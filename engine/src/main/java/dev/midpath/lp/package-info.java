/** Drives the LP algorithms to a checked answer, for a whole problem or for a node of the tree. */
@NullMarked
package dev.midpath.lp;

import org.jspecify.annotations.NullMarked;
