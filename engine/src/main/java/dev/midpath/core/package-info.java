/** What every stage of the solver shares: the problem, its limits, the log and the outcome. */
@NullMarked
package dev.midpath.core;

import org.jspecify.annotations.NullMarked;
