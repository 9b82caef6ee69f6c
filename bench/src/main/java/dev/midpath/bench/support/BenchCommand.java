package dev.midpath.bench.support;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints its findings. */
@SuppressWarnings("NullAway.Init") // Picocli sets the field.
public abstract class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  protected abstract void run(PrintWriter out) throws IOException, InterruptedException;

  /** Whether the run found something wrong with Midpath, which makes the exit code 1. */
  protected boolean foundFaults() {
    return false;
  }

  @Override
  public final Integer call() throws IOException, InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    run(out);
    out.flush();
    return foundFaults() ? 1 : 0;
  }
}
