/** The models to measure on: files that the user names, and seeded generators. */
@NullMarked
package dev.midpath.bench.model;

import org.jspecify.annotations.NullMarked;
