/** Why a problem is infeasible, and how far its data can move before its optimal basis changes. */
@NullMarked
package dev.midpath.explain;

import org.jspecify.annotations.NullMarked;
