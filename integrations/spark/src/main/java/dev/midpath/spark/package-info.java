/** Batches on Apache Spark. */
@NullMarked
package dev.midpath.spark;

import org.jspecify.annotations.NullMarked;
