/** The route from a problem to a checked outcome. */
@NullMarked
package dev.midpath.solve;

import org.jspecify.annotations.NullMarked;
