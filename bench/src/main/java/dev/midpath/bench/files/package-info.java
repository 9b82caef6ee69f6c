/** Trials of the readers and writers: fuzzing, round trips and speed. */
@NullMarked
package dev.midpath.bench.files;

import org.jspecify.annotations.NullMarked;
