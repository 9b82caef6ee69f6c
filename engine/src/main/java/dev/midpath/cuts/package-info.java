/** Cutting planes at the root: the separators, their pool, and the loop that drives them. */
@NullMarked
package dev.midpath.cuts;

import org.jspecify.annotations.NullMarked;
