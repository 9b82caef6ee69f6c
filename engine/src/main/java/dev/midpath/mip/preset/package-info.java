/** The default search and the papers' searches, each as a list of parts. */
@NullMarked
package dev.midpath.mip.preset;

import org.jspecify.annotations.NullMarked;
