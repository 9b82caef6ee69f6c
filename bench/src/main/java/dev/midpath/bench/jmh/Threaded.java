package dev.midpath.bench.jmh;

import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;

/** A benchmark of work that the solver shares among threads. */
@SuppressWarnings("NullAway.Init") // The subclass's setup calls start.
public abstract class Threaded extends Defaults {
  @Param({"1", "2"})
  public String threads;

  private Run run;

  Run start(MidpathOptions options) {
    run = options.with("threads", threads).newRun();
    return run;
  }

  @TearDown
  public void stopThreads() {
    run.team().close();
  }
}
