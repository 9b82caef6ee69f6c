/** Races against other solvers, their records and their plots. */
@NullMarked
package dev.midpath.bench.race;

import org.jspecify.annotations.NullMarked;
