/** The one branch-and-cut tree: its node loop, workers and incumbent, and its parts' interfaces. */
@NullMarked
package dev.midpath.mip.search;

import org.jspecify.annotations.NullMarked;
