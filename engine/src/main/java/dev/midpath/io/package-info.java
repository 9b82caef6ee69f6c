/** Reads models from files. */
@NullMarked
package dev.midpath.io;

import org.jspecify.annotations.NullMarked;
