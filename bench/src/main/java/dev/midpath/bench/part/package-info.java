/** Parts of the solver, set up to be run again and again on their own. */
@NullMarked
package dev.midpath.bench.part;

import org.jspecify.annotations.NullMarked;
