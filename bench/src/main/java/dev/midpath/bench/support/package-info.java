/** What the commands share: options, tables, means, JSON and child processes. */
@NullMarked
package dev.midpath.bench.support;

import org.jspecify.annotations.NullMarked;
