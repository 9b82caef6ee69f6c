/** Branch and bound. */
@NullMarked
package dev.midpath.mip;

import org.jspecify.annotations.NullMarked;
