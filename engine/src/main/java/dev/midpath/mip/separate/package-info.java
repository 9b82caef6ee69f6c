/** Cutting planes at the root: the separators, their pool, and the loop that drives them. */
@NullMarked
package dev.midpath.mip.separate;

import org.jspecify.annotations.NullMarked;
