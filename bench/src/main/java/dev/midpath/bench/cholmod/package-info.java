/** The sparse factorisation against CHOLMOD, and the ordering against AMD. */
@NullMarked
package dev.midpath.bench.cholmod;

import org.jspecify.annotations.NullMarked;
