package dev.midpath.mip.search;

/**
 * A solution that has passed the check on the problem as given, in that problem's columns.
 *
 * @param source what found it, for the log
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Solution(double[] x, double objective, String source) {}
