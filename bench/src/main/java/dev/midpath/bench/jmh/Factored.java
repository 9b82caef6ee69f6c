package dev.midpath.bench.jmh;

import dev.midpath.bench.model.Models;
import dev.midpath.bench.part.Factorisation;
import dev.midpath.bench.support.MidpathOptions;
import dev.midpath.core.Run;
import dev.midpath.ipm.NewtonMatrix;
import java.io.IOException;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A benchmark on a factor of the interior point's matrix, by each backend. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the setup.
public abstract class Factored extends Threaded {
  /** Small enough for the backends that suit them least. */
  @Param({"facility-20x400", "flow-16x4", "cover-1000x4000"})
  public String model;

  @Param({"supernodal", "simplicial", "dense"})
  public String factor;

  @Param("vector")
  public String kernels;

  Factorisation factorisation;

  @Setup
  public void setUp() throws IOException {
    Run run = start(new MidpathOptions().with("factor", factor).with("kernels", kernels));
    NewtonMatrix matrix = new NewtonMatrix(Models.lp(model, run), run);
    factorisation = new Factorisation(matrix.pattern(), matrix.analysis(), run);
    String used = factorisation.kernels().name();
    if (!kernels.equals("auto") && !kernels.equals(used)) {
      throw new IllegalStateException("asked for " + kernels + " kernels, but got " + used);
    }
    factorisation.factor();
  }
}
