/** The worker behind {@code midpath serve}. docs/serve.md states its protocol. */
@NullMarked
package dev.midpath.cli.serve;

import org.jspecify.annotations.NullMarked;
