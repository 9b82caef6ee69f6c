package dev.midpath.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** With no other provider, the system logger is java.util.logging. */
class LoggingTest {
  @Test
  void theLogGoesToTheSystemLoggerAtDebugOnly() {
    Logger logger = Logger.getLogger("dev.midpath");
    List<String> lines = new ArrayList<>();
    logger.setFilter(record -> !lines.add(record.getMessage()));
    try {
      new Solver().solve(FacilityLocation.model());
      assertThat(lines).isEmpty();
      logger.setLevel(Level.FINE);
      new Solver().solve(FacilityLocation.model());
      assertThat(lines).anyMatch(line -> line.contains("incumbent"));
    } finally {
      logger.setLevel(null);
      logger.setFilter(null);
    }
  }
}
