package dev.midpath.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NamesTest {
  /** So few letters make names that differ only in one byte, or only in their length. */
  private static final String LETTERS = "a\0é";

  @Property(seed = "1", tries = 20)
  void agreesWithAMapWhateverSurroundsAName(@ForAll long seed) {
    Random random = new Random(seed);
    Names names = new Names();
    Map<String, Integer> numbers = new HashMap<>();
    for (int step = 0; step < 3000; step++) {
      String before = word(random, 3);
      String name = "a".repeat(random.nextInt(20)) + word(random, 4);
      byte[] text = (before + name + word(random, 9)).getBytes(UTF_8);
      int from = before.getBytes(UTF_8).length;
      int to = from + name.getBytes(UTF_8).length;
      assertThat(names.find(text, from, to)).isEqualTo(numbers.getOrDefault(name, Names.ABSENT));
      boolean isNew = numbers.putIfAbsent(name, numbers.size()) == null;
      assertThat(names.add(text, from, to)).isEqualTo(isNew ? numbers.size() - 1 : Names.ABSENT);
    }
    numbers.forEach((name, number) -> assertThat(names.get(number)).isEqualTo(name));
  }

  private static String word(Random random, int longest) {
    StringBuilder word = new StringBuilder();
    for (int left = random.nextInt(longest + 1); left > 0; left--) {
      word.append(LETTERS.charAt(random.nextInt(LETTERS.length())));
    }
    return word.toString();
  }
}
