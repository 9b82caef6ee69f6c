/** A batch's results for people: a web page that needs no network, and CSV. It is not API. */
@NullMarked
package dev.midpath.cli.report;

import org.jspecify.annotations.NullMarked;
