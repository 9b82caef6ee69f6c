package dev.midpath.cli.serve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120) // Only so that a reply that never comes does not hang the build.
class ServerTest {
  private final PipedOutputStream requests = new PipedOutputStream();
  private final MessageWriter writer = new MessageWriter(requests);
  private MessageReader reader;
  private FutureTask<Void> serving;

  @BeforeEach
  void start() throws IOException {
    InputStream in = new PipedInputStream(requests, 1 << 20);
    PipedInputStream replies = new PipedInputStream(1 << 20);
    OutputStream out = new PipedOutputStream(replies);
    serving =
        new FutureTask<>(
            () -> {
              Server.serve(in, out, "no room");
              return null;
            });
    new Thread(serving).start();
    assertThat(new String(replies.readNBytes(16), US_ASCII)).isEqualTo("midpath-serve 1\n");
    reader = new MessageReader(replies, "LRE");
  }

  @AfterEach
  void endsWhenItsInputCloses() throws Exception {
    requests.close();
    serving.get();
  }

  @Test
  void answersWithValuesAndDuals() throws IOException {
    Message reply = ask(plant(7).with("constant", 4));
    assertThat(reply.id).isEqualTo(7);
    assertThat(reply.takeText("status")).isEqualTo("optimal");
    assertThat(reply.takeDoubles("objective")).containsExactly(40);
    assertThat(reply.takeDoubles("values")).containsExactly(2, 6);
    assertThat(reply.takeDoubles("activities")).containsExactly(12, 18);
    assertThat(reply.takeDoubles("duals")).containsExactly(new double[] {1.5, 1}, within(1e-9));
  }

  @Test
  void takesProductsAndOrderedSets() throws IOException {
    Message curved =
        plant(1)
            .withIntegers("product_first", 0, 1)
            .withIntegers("product_second", 0, 1)
            .with("product_value", -1, -1);
    assertThat(ask(curved).takeDoubles("values"))
        .containsExactly(new double[] {1.5, 2.5}, within(1e-6));
    assertThat(ask(withSet(plant(1), 1, 0, 1)).takeDoubles("values")).containsExactly(0, 6);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault("'lower' has 1 elements, not 2", m -> m.with("lower", 0)),
        fault("'cost' must have the type d", m -> m.withIntegers("cost", 3, 5)),
        fault("'colour' is unknown", m -> m.with("colour", "red")),
        fault("no option 'gaps'", m -> m.with("option.gaps", "1")),
        fault("is NaN", m -> m.with("value", 2, Double.NaN, 2)),
        fault("outside the model's", m -> m.withIntegers("index", 1, 0, 2)),
        fault("not 0, 1, 2 or 3", m -> m.withIntegers("integrality", 0, 4)),
        fault("holds 2, which is no variable", m -> withSet(m, 1, 0, 2)),
        fault("holds 3, not 1 or 2", m -> withSet(m, 3, 0, 1)),
        fault("no range", m -> withSet(m, 1, 0, 1).withIntegers("set_start", 0, 3)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void refusesABadModelAndGoesOn(String cause, UnaryOperator<Message> damage) throws IOException {
    Message reply = ask(damage.apply(plant(1)));
    assertThat(reply.kind).isEqualTo(Message.ERROR);
    assertThat(reply.takeText("cause")).isEqualTo("refused");
    assertThat(reply.takeText("text")).contains(cause);
    assertThat(ask(plant(1)).takeText("status")).isEqualTo("optimal");
  }

  @Test
  void cancelsOneSolveWhileAnotherRuns() throws IOException {
    writer.write(marketSplit(1).withIntegers("log", 1));
    while (!reader.next().takeText("text").startsWith("*")) {}
    writer.write(new Message(Message.CANCEL, 2));
    assertThat(ask(plant(2)).takeText("status")).isEqualTo("optimal");
    Message stopped = ask(new Message(Message.CANCEL, 1));
    assertThat(stopped.takeText("status")).isEqualTo("interrupted");
    assertThat(stopped.has("values")).isTrue();
  }

  @Test
  void theEndOfTheInputCancels() throws IOException {
    writer.write(marketSplit(1));
    requests.close();
    assertThat(reader.next().takeText("status")).isEqualTo("interrupted");
  }

  @Test
  void theBytesAreThoseOfTheManual() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new MessageWriter(bytes)
        .write(new Message('S', 258).with("a", 1.0).withIntegers("b", -2).with("c", "é"));
    assertThat(HexFormat.of().formatHex(bytes.toByteArray()))
        .isEqualTo(
            "530201000003000000"
                + "01616401000000000000000000f03f"
                + "01626901000000feffffff"
                + "01637302000000c3a9");
  }

  @Test
  void longFieldsSurviveTheirChunks() throws IOException {
    double[] numbers = new Random(1).doubles(20_001).toArray();
    int[] integers = new Random(2).ints(40_001).toArray();
    String text = "é".repeat(70_001);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new MessageWriter(bytes)
        .write(new Message('S', 0).with("a", numbers).withIntegers("b", integers).with("c", text));
    Message read = new MessageReader(new ByteArrayInputStream(bytes.toByteArray()), "S").next();
    assertThat(read.takeDoubles("a")).isEqualTo(numbers);
    assertThat(read.takeIntegers("b")).isEqualTo(integers);
    assertThat(read.takeText("c")).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "68656c70, no message begins",
    "5301000000ffffffff, a count is -1",
    "530100000001000000016178, unknown type",
    "53010000000100000001616402000000ff, ends within a message"
  })
  void givesUpOnABrokenStream(String hex, String cause) {
    InputStream in = new ByteArrayInputStream(HexFormat.of().parseHex(hex));
    assertThatIOException()
        .isThrownBy(() -> Server.serve(in, OutputStream.nullOutputStream(), ""))
        .withMessageContaining(cause);
  }

  private Message ask(Message request) throws IOException {
    writer.write(request);
    Message reply;
    do {
      reply = reader.next();
    } while (reply.kind == Message.LOG);
    return reply;
  }

  private static Arguments fault(String cause, UnaryOperator<Message> damage) {
    return Arguments.of(cause, damage);
  }

  /** Maximises 3x + 5y, with 2y ≤ 12, 3x + 2y ≤ 18, x from 0 to 4, and y ≥ 0. */
  private static Message plant(int id) {
    return new Message(Message.SOLVE, id)
        .with("cost", 3, 5)
        .with("lower", 0, 0)
        .with("upper", 4, POSITIVE_INFINITY)
        .with("row_lower", NEGATIVE_INFINITY, NEGATIVE_INFINITY)
        .with("row_upper", 12, 18)
        .withIntegers("row_start", 0, 1, 3)
        .withIntegers("index", 1, 0, 1)
        .with("value", 2, 3, 2)
        .withIntegers("maximise", 1);
  }

  private static Message withSet(Message request, int type, int... members) {
    return request
        .withIntegers("set_type", type)
        .withIntegers("set_start", 0, members.length)
        .withIntegers("set_member", members);
  }

  /** Fills eight knapsacks at once, which has solutions at hand and no proof in reach. */
  private static Message marketSplit(int id) {
    int rows = 8, columns = 70;
    double[] weight = new Random(1).ints((long) rows * columns, 1, 100).asDoubleStream().toArray();
    double[] capacity = new double[rows];
    double[] cost = new double[columns];
    for (int k = 0; k < weight.length; k++) {
      capacity[k / columns] += weight[k] / 2;
      cost[k % columns] -= weight[k];
    }
    int[] binary = new int[columns];
    Arrays.fill(binary, 1);
    return new Message(Message.SOLVE, id)
        .with("cost", cost)
        .with("lower", new double[columns])
        .with("upper", Arrays.stream(binary).asDoubleStream().toArray())
        .withIntegers("integrality", binary)
        .with("row_lower", new double[rows])
        .with("row_upper", capacity)
        .withIntegers("row_start", IntStream.rangeClosed(0, rows).map(i -> i * columns).toArray())
        .withIntegers("index", IntStream.range(0, weight.length).map(k -> k % columns).toArray())
        .with("value", weight)
        .with("option.gap", "0");
  }
}
