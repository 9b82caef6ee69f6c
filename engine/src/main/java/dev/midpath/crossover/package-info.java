/** From an interior solution to a basis. */
@NullMarked
package dev.midpath.crossover;

import org.jspecify.annotations.NullMarked;
