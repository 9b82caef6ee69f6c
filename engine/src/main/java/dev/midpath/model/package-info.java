/** The growable primitive storage behind a model, and its conversion to the solver's form. */
@NullMarked
package dev.midpath.model;

import org.jspecify.annotations.NullMarked;
