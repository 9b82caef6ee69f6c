/**
 * Batches: the folder of results, and the worker JVMs that fill it. The Spark module shares this
 * code, which is why it is public; it is not API.
 */
@NullMarked
package dev.midpath.cli.batch;

import org.jspecify.annotations.NullMarked;
