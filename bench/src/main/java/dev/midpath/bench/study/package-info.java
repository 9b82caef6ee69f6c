/** Measurements that compare Midpath with itself, or with an empty program. */
@NullMarked
package dev.midpath.bench.study;

import org.jspecify.annotations.NullMarked;
