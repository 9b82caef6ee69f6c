package dev.midpath.bench.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OjAlgoProcessTest {
  private static final Terms TERMS = new Terms(Timing.WARM, 60, 1e-4, false, 1);

  @TempDir Path folder;

  @Test
  void itAnswersInTheModelsSenseAndOutlivesACrash() throws IOException, InterruptedException {
    Path model =
        Files.writeString(
            folder.resolve("small.mps"),
            """
            NAME small
            OBJSENSE
             MAX
            ROWS
             N profit
             L room
            COLUMNS
             x profit 3 room 2
             y profit 1 room 1
            RHS
             rhs room 8 profit -5
            ENDATA
            """);
    Entrant ojAlgo = new OjAlgoProcess(TERMS, Map.of());
    try {
      ojAlgo.practiseOn(List.of(model), 1);
      assertThat(ojAlgo.solve(folder.resolve("absent.mps")).status()).isEqualTo("error");
      assertThat(ojAlgo.solve(model).answer()).isEqualTo("optimal 17.0");
    } finally {
      ojAlgo.retire();
    }
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void itGetsTheQuadraticTerms() throws IOException, InterruptedException {
    Path model =
        Files.writeString(
            folder.resolve("bowl.lp"),
            """
            Minimize
             obj: - 3 x - 3 y + [ 2 x^2 + 2 x * y + 2 y^2 ] / 2
            Subject To
             room: x + y <= 8
            End
            """);
    Entrant ojAlgo = new OjAlgoProcess(TERMS, Map.of());
    try {
      assertThat(ojAlgo.solve(model).objective()).isCloseTo(-3, within(1e-6));
    } finally {
      ojAlgo.retire();
    }
  }

  @Test
  void anUnknownOptionIsRefusedBeforeTheRace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new OjAlgoProcess(TERMS, Map.of("speed", "high")))
        .withMessageContaining("speed=high");
  }
}
