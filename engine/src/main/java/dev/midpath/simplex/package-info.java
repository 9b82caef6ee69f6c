/** The dual and primal simplex methods, on one shared tableau. */
@NullMarked
package dev.midpath.simplex;

import org.jspecify.annotations.NullMarked;
