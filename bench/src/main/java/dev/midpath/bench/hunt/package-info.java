/** The hunt for wrong answers: small generated models against exact arithmetic. */
@NullMarked
package dev.midpath.bench.hunt;

import org.jspecify.annotations.NullMarked;
