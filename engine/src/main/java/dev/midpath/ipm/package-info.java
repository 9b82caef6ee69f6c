/** The primal-dual interior point method: iterates, the Newton system and its factorisation. */
@NullMarked
package dev.midpath.ipm;

import org.jspecify.annotations.NullMarked;
