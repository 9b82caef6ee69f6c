/** Ways to find solutions quickly. None makes a claim: what they offer is checked elsewhere. */
@NullMarked
package dev.midpath.mip.heuristic;

import org.jspecify.annotations.NullMarked;
