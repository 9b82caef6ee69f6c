/** Branching rules and node orders. */
@NullMarked
package dev.midpath.mip.branch;

import org.jspecify.annotations.NullMarked;
