package dev.midpath;

import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Serials;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a {@link Row} and a {@link Variable} share: a permanent number within one model. */
abstract class Handle {
  final ModelData model;
  final long serial;

  /** The model's rows or its columns, whichever this is one of. */
  final Intervals family;

  Handle(ModelData model, Intervals family, long serial) {
    this.model = model;
    this.family = family;
    this.serial = serial;
  }

  /** Why it is not in a model, or null if it is. */
  @Nullable String absenceFrom(ModelData owner) {
    if (model != owner) {
      return family.noun + " '" + this + "' belongs to another model";
    }
    return family.indexOf(serial) == Serials.ABSENT
        ? "a " + family.noun + " was removed from the model"
        : null;
  }

  int presentIndex() {
    int index = family.indexOf(serial);
    if (index == Serials.ABSENT) {
      throw new IllegalStateException("the " + family.noun + " was removed from its model");
    }
    return index;
  }

  /** The same terms in the same order, by handle in place of index. */
  static <H extends Handle> Map<H, Double> byHandle(
      Map<Integer, Double> byIndex, IntFunction<H> handle) {
    Map<H, Double> terms = new LinkedHashMap<>();
    byIndex.forEach((index, coefficient) -> terms.put(handle.apply(index), coefficient));
    return Collections.unmodifiableMap(terms);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Handle that && that.family == family && that.serial == serial;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(serial);
  }

  @Override
  public String toString() {
    int index = family.indexOf(serial);
    return index == Serials.ABSENT ? "(removed)" : family.names().get(index);
  }
}
