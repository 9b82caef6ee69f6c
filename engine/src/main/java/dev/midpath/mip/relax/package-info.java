/**
 * The LP relaxation of a search: its rows and cuts, the methods that solve it, and their proofs.
 */
@NullMarked
package dev.midpath.mip.relax;

import org.jspecify.annotations.NullMarked;
