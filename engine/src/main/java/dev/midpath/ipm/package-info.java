/** The interior point methods: iterates, step rules, the Newton system and its factorisation. */
@NullMarked
package dev.midpath.ipm;

import org.jspecify.annotations.NullMarked;
