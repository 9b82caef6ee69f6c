/**
 * Checks solutions and proofs without rounding. It reads a model's storage, and uses no other code
 * of the solver's, so that a fault there cannot hide here.
 */
@NullMarked
package dev.midpath.cli.check;

import org.jspecify.annotations.NullMarked;
