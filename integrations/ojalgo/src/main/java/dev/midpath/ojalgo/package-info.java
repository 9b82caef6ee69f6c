/** Midpath as a solver for ojAlgo, through {@link dev.midpath.ojalgo.MidpathIntegration}. */
@NullMarked
package dev.midpath.ojalgo;

import org.jspecify.annotations.NullMarked;
