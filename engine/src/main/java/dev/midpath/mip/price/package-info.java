/** Sources of columns. */
@NullMarked
package dev.midpath.mip.price;

import org.jspecify.annotations.NullMarked;
