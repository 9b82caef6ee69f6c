package dev.midpath.io;

import java.io.IOException;

/** The fields of an .nl file. Its text and binary forms hold the same ones in the same order. */
interface NlFields {
  int END = -1;

  /** Begins a record that opens with a character, and returns that, or {@link #END}. */
  int keyOrEnd() throws IOException;

  /** Begins a record that has no key. */
  void nextRecord() throws IOException;

  int integer() throws IOException;

  /** The value of an {@code s} constant, which has two bytes in the binary form. */
  int shortInteger() throws IOException;

  /** Never NaN. */
  double number() throws IOException;

  String name() throws IOException;

  /** One that says where in the file the reading is. */
  ModelFormatException refusal(String reason);

  default int key() throws IOException {
    int key = keyOrEnd();
    if (key == END) {
      throw truncation();
    }
    return key;
  }

  default int count() throws IOException {
    int count = integer();
    if (count < 0) {
      throw refusal("expected a count, not " + count);
    }
    return count;
  }

  /** The index of one of so many things, which the plural names. */
  default int index(int count, String plural) throws IOException {
    int index = integer();
    if (index < 0 || index >= count) {
      throw refusal("the index " + index + " is outside the header's " + count + " " + plural);
    }
    return index;
  }

  default double coefficient() throws IOException {
    double value = number();
    if (Double.isInfinite(value)) {
      throw refusal("a coefficient or a constant is infinite");
    }
    return value;
  }

  default ModelFormatException truncation() {
    return refusal("the file ends too early, so it may be truncated");
  }
}
