/** Hardware profiles: the kernel settings that measured best on a machine, and how to find them. */
@NullMarked
package dev.midpath.linalg.profile;

import org.jspecify.annotations.NullMarked;
