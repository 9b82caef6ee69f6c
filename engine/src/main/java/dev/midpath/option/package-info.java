/** The solver's options, each declared once for the flags, the API and the reference page. */
@NullMarked
package dev.midpath.option;

import org.jspecify.annotations.NullMarked;
