package dev.midpath.cli;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;

/** Two small models with functions. */
abstract class NonlinearFixture extends CommandFixture {
  /** Maximise log x + y with exp x + exp y ≤ 2e, whose optimum is 1 at (1, 1). */
  static final String CURVE =
      "g3 1 1 0|2 1 1 0 0|1 1|0 0|2 1 1|0 0 0 1|0 0 0 0 0|2 1|0 0|0 0 0 0 0"
          + "|C0|o0|o44|v0|o44|v1|O0 1|o43|v0|r|1 5.43656365691809|b|0 0 3|0 0 3|k1|1"
          + "|J0 2|0 0|1 0|G0 1|1 1|";

  static final String DISC = "max|3 x + 4 y|st|disc: [ x ^ 2 + y ^ 2 ] <= 25|end";

  @BeforeEach
  void writeModels() throws IOException {
    write("curve.nl", CURVE);
    write("disc.lp", DISC);
  }
}
