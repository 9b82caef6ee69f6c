package dev.midpath.cli.serve;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One message in either direction: a kind, the number of the solve that it concerns, and named
 * fields. A field is a {@code double[]}, an {@code int[]} or a {@code String}.
 *
 * <p>Taking a field removes it. So a large array is freed once it has been used, and whatever is
 * left at the end was not understood.
 */
final class Message {
  static final char SOLVE = 'S', CANCEL = 'C', LOG = 'L', RESULT = 'R', ERROR = 'E';

  /** The types of fields. */
  static final char DOUBLES = 'd', INTEGERS = 'i', TEXT = 's';

  final char kind;
  final int id;
  final Map<String, Object> fields = new LinkedHashMap<>();

  /** Whether a field was dropped because the heap had no room for it. */
  boolean isIncomplete;

  Message(char kind, int id) {
    this.kind = kind;
    this.id = id;
  }

  Message with(String name, String text) {
    fields.put(name, text);
    return this;
  }

  Message with(String name, double... numbers) {
    fields.put(name, numbers);
    return this;
  }

  Message withIntegers(String name, int... integers) {
    fields.put(name, integers);
    return this;
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  double[] takeDoubles(String name) {
    return take(name, double[].class, DOUBLES);
  }

  double[] takeDoubles(String name, int length) {
    double[] numbers = takeDoubles(name);
    requireLength(name, numbers.length, length);
    return numbers;
  }

  int[] takeIntegers(String name) {
    return take(name, int[].class, INTEGERS);
  }

  int[] takeIntegers(String name, int length) {
    int[] integers = takeIntegers(name);
    requireLength(name, integers.length, length);
    return integers;
  }

  String takeText(String name) {
    return take(name, String.class, TEXT);
  }

  /** A switch is one integer, and is off if that is zero or the field is absent. */
  boolean takeSwitch(String name) {
    return has(name) && takeIntegers(name, 1)[0] != 0;
  }

  void requireAllTaken() {
    if (!fields.isEmpty()) {
      throw refusal(fields.keySet().iterator().next(), "is unknown, or lacks its companions");
    }
  }

  static IllegalArgumentException refusal(String name, String fault) {
    return new IllegalArgumentException("the field '" + name + "' " + fault);
  }

  private <T> T take(String name, Class<T> type, char letter) {
    @Nullable Object field = fields.remove(name);
    if (!type.isInstance(field)) {
      throw refusal(name, field == null ? "is missing" : "must have the type " + letter);
    }
    return type.cast(field);
  }

  private static void requireLength(String name, int length, int expected) {
    if (length != expected) {
      throw refusal(name, "has " + length + " elements, not " + expected);
    }
  }
}
