package dev.midpath.cli.batch;

import java.util.List;
import java.util.Map;

/**
 * A batch as the user asked for it.
 *
 * @param paths models, and folders to search for models
 * @param options the solver's options that differ from their defaults
 * @param workers how many models to solve at once, or 0 to let the cores decide
 * @param retryFailed whether a model whose record is a failure is solved again
 */
public record BatchRequest(
    List<String> paths,
    String folder,
    Map<String, String> options,
    int workers,
    boolean retryFailed) {}
