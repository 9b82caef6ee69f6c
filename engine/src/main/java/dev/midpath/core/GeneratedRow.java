package dev.midpath.core;

/**
 * A row that a callback returned.
 *
 * @param source what the callback's author knows the row by
 */
public record GeneratedRow(SparseRow row, Object source) {}
