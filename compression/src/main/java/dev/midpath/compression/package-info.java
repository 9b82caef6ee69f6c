/** Service providers for the engine's readers. No program calls them itself. */
@NullMarked
package dev.midpath.compression;

import org.jspecify.annotations.NullMarked;
