/** What the midpath command needs beyond the API. It is exported to that module alone. */
@NullMarked
package dev.midpath.linalg.tool;

import org.jspecify.annotations.NullMarked;
