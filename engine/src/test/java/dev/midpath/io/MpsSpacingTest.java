package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.Model;
import dev.midpath.Options;
import dev.midpath.model.ModelData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Fields and lines may end at any place in the words and buffers by which the text is read. */
class MpsSpacingTest {
  private static final int COLUMNS = 2000;
  private static final String[] LINE_ENDS = {"\n", "\r\n", "\r"};

  @Property(seed = "1", tries = 10)
  void namesAndValuesSurviveAnySpacing(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String[] names = new String[COLUMNS];
    StringBuilder text = new StringBuilder("ROWS\n N cost\n L r\nCOLUMNS\n");
    for (int j = 0; j < COLUMNS; j++) {
      names[j] = (j % 7 == 0 ? "é" : "!") + "x".repeat(random.nextInt(70)) + j;
      for (String field : new String[] {names[j], "r", Integer.toString(j + 1)}) {
        text.append(space(random)).append(field);
      }
      text.append(random.nextBoolean() ? space(random) : "").append(LINE_ENDS[random.nextInt(3)]);
    }
    byte[] bytes = text.append("ENDATA").toString().getBytes(UTF_8);
    Model model =
        ModelReader.read(new ByteArrayInputStream(bytes), "m", Options.defaults(), warning -> {});
    assertThat(IntStream.range(0, COLUMNS).mapToObj(j -> model.variable(j).name()))
        .containsExactly(names);
    assertThat(ModelData.behind(model).toMatrix().value)
        .isEqualTo(IntStream.rangeClosed(1, COLUMNS).asDoubleStream().toArray());
  }

  private static String space(Random random) {
    return (random.nextInt(4) == 0 ? "\t" : " ").repeat(1 + random.nextInt(40));
  }
}
