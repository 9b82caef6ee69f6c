/** The tree's own cutting planes: their families, their selection, and their budgets. */
@NullMarked
package dev.midpath.mip.separate;

import org.jspecify.annotations.NullMarked;
