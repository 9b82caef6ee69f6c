/** Reads and writes models in the MPS and LP formats, and reads AMPL's .nl format. */
@NullMarked
package dev.midpath.io;

import org.jspecify.annotations.NullMarked;
