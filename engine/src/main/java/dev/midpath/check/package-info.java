/** Checks of every claim on the unscaled problem. They share no code with the algorithms. */
@NullMarked
package dev.midpath.check;

import org.jspecify.annotations.NullMarked;
