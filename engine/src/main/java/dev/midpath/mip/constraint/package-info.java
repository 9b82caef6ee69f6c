/** The kinds of constraint that a relaxation leaves out, and the tree enforces. */
@NullMarked
package dev.midpath.mip.constraint;

import org.jspecify.annotations.NullMarked;
