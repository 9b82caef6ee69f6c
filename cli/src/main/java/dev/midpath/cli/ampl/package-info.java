/** The options and the solution file of AMPL's protocol, which Pyomo and JuMP share. */
@NullMarked
package dev.midpath.cli.ampl;

import org.jspecify.annotations.NullMarked;
