/** The midpath command. */
@NullMarked
package dev.midpath.cli;

import org.jspecify.annotations.NullMarked;
