package dev.midpath.cli.batch;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.midpath.cli.report.BatchResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a report finds left, at each point where a batch may be stopped or killed. */
class BacklogTest {
  private static final Map<String, String> DEFAULTS = Map.of();
  private static final Map<String, String> OTHER = Map.of("gap", "0.5");

  @TempDir Path folder;

  @Test
  void modelsLeaveTheBacklogAsTheyEndAndItGoesWithTheLast() throws IOException {
    plan(DEFAULTS, "a", "b", "c");
    assertThat(left()).containsExactly("a waiting", "b waiting", "c waiting");
    append("a", "time_limit", DEFAULTS);
    append("b", "interrupted", DEFAULTS);
    assertLeftAlsoAfterTidying("b waiting", "c waiting");

    plan(DEFAULTS, "a", "b", "c");
    append("b", "optimal", DEFAULTS);
    assertLeftAlsoAfterTidying("c waiting");
    append("c", "error", DEFAULTS);
    assertLeftAlsoAfterTidying();
    assertThat(folder.resolve(Layout.BACKLOG)).doesNotExist();
  }

  @Test
  void aRecordThatIsToBeReplacedDoesNotPassForItsSuccessor() throws IOException {
    append("a", "optimal", DEFAULTS);
    append("old/b", "optimal", OTHER);
    append("c", "optimal", DEFAULTS);
    append("c", "optimal", DEFAULTS);
    plan(OTHER, "a", "new/b", "c");
    assertThat(left()).containsExactly("a outdated", "c outdated");
    append("a", "optimal", OTHER);
    assertLeftAlsoAfterTidying("c outdated");

    plan(DEFAULTS, "c");
    assertThat(left()).isEmpty();
  }

  @Test
  void aStopDuringPlanningCastsNoDoubtOnTheRecords() throws IOException {
    append("a", "optimal", DEFAULTS);
    new Plan(
        request(DEFAULTS), entries("a", "b"), new LocalStorage(), files -> Map.of(), line -> {});
    assertThat(left()).containsExactly("b waiting");
  }

  @Test
  void aDamagedLineOfTheListIsToldOf() throws IOException {
    plan(DEFAULTS, "a", "b");
    Path list = folder.resolve(Layout.BACKLOG);
    Files.writeString(list, Files.readString(list).replaceFirst("}", ",}"));
    List<String> warnings = new ArrayList<>();
    assertThat(BatchResults.read(folder, warnings::add).left()).hasSize(1);
    assertThat(warnings).singleElement().asString().endsWith("damaged lines left out: 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"model\":\"m\",\"status\":\"waiting\",\"format\":2} | records of format 1, not 2",
        "my own notes | does not hold a batch's records"
      })
  void aListOfAnotherKindIsLeftAlone(String line, String message) throws IOException {
    Path list = Files.writeString(folder.resolve(Layout.BACKLOG), line);
    assertThatIOException().isThrownBy(() -> plan(DEFAULTS, "a")).withMessageContaining(message);
    assertThatIOException().isThrownBy(this::left).withMessageContaining(message);
    assertThat(list).hasContent(line);
  }

  private void assertLeftAlsoAfterTidying(String... expected) throws IOException {
    assertThat(left()).containsExactly(expected);
    new Ledger(new LocalStorage(), folder.toString()).tidy(line -> {});
    assertThat(left()).containsExactly(expected);
  }

  private List<String> left() throws IOException {
    return BatchResults.read(folder, warning -> {}).left().stream()
        .map(entry -> entry.model() + " " + entry.status())
        .toList();
  }

  private void plan(Map<String, String> options, String... models) throws IOException {
    new Plan(
        request(options),
        entries(models),
        new LocalStorage(),
        files -> files.stream().collect(toMap(file -> file, file -> "digest")),
        line -> {});
  }

  private BatchRequest request(Map<String, String> options) {
    return new BatchRequest(List.of(), folder.toString(), options, 0, false);
  }

  private static List<Storage.Entry> entries(String... models) {
    return Stream.of(models)
        .map(model -> new Storage.Entry(model, model.replaceFirst(".*/", ""), false, 1))
        .toList();
  }

  private void append(String model, String status, Map<String, String> options) throws IOException {
    try (Journal journal = new Journal(folder)) {
      journal.append(
          List.of(ModelRecord.of(model, ModelRecord.noResult(status, "", 0), "digest", options)));
    }
  }
}
