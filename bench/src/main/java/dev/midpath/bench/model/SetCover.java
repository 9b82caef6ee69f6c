package dev.midpath.bench.model;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Set covering with random sets. They have no structure, so the factor of AΘAᵀ is nearly full. */
final class SetCover {
  private static final int DRAWS_PER_SET = 8;

  private SetCover() {}

  static Model generate(int elements, int sets, Random random) {
    Model model = new Model();
    List<Row> covered =
        IntStream.range(0, elements).mapToObj(i -> model.addRow("cover" + i).atLeast(1)).toList();
    for (int j = 0; j < sets; j++) {
      Variable chosen = model.addBinary("set" + j).cost(random.nextInt(50, 100));
      // Dealing the elements round the sets makes sure that each can be covered.
      IntStream dealt = IntStream.iterate(j, i -> i < elements, i -> i + sets);
      IntStream.concat(dealt, random.ints(DRAWS_PER_SET, 0, elements))
          .distinct()
          .forEach(i -> covered.get(i).term(1, chosen));
    }
    return model;
  }
}
