/** What the midpath command needs beyond the API. It is exported to that module alone. */
@NullMarked
package dev.midpath.tool;

import org.jspecify.annotations.NullMarked;
