/** From stored bytes to lines of UTF-8, for every kind of file that Midpath reads. */
@NullMarked
package dev.midpath.io.text;

import org.jspecify.annotations.NullMarked;
