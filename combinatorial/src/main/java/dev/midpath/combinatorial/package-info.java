/** Three problems too large to write down, solved by generating their rows and columns. */
@NullMarked
package dev.midpath.combinatorial;

import org.jspecify.annotations.NullMarked;
