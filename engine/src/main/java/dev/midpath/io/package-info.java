/** Reads and writes models in the MPS and LP formats. */
@NullMarked
package dev.midpath.io;

import org.jspecify.annotations.NullMarked;
