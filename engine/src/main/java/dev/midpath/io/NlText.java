package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Texts;
import java.io.IOException;

/** The text form of an .nl file: a record to a line, and a comment from {@code #} on. */
final class NlText implements NlFields {
  private final LineReader lines;
  private final Diagnostics diagnostics;
  private final NumberParser numbers = new NumberParser();

  private byte[] text = new byte[0];
  private int at;
  private int end;

  NlText(LineReader lines, Diagnostics diagnostics) {
    this.lines = lines;
    this.diagnostics = diagnostics;
  }

  boolean hasField() {
    at = LineReader.skipSpace(text, at, end);
    return at < end && text[at] != '#';
  }

  void skipRecord() {
    at = end;
  }

  @Override
  public int keyOrEnd() throws IOException {
    return advance() ? Byte.toUnsignedInt(text[at++]) : END;
  }

  @Override
  public void nextRecord() throws IOException {
    if (!advance()) {
      throw truncation();
    }
  }

  @Override
  public int integer() throws ModelFormatException {
    int from = field("a whole number");
    int first = text[from] == '-' ? from + 1 : from;
    long size = 0;
    for (int k = first; k < at; k++) {
      int digit = text[k] - '0';
      size = 10 * size + digit;
      if (digit < 0 || digit > 9 || size > Integer.MAX_VALUE) {
        throw expected("a whole number", from);
      }
    }
    if (first == at) {
      throw expected("a whole number", from);
    }
    return (int) (first > from ? -size : size);
  }

  @Override
  public int shortInteger() throws ModelFormatException {
    return integer();
  }

  @Override
  public double number() throws ModelFormatException {
    int from = field("a number");
    double value = numbers.parse(text, from, at);
    if (Double.isNaN(value)) {
      throw expected("a number", from);
    }
    return value;
  }

  @Override
  public String name() throws ModelFormatException {
    int from = field("a name");
    return new String(text, from, at - from, UTF_8);
  }

  @Override
  public ModelFormatException refusal(String reason) {
    return diagnostics.refusal(reason);
  }

  private boolean advance() throws IOException {
    if (hasField()) {
      throw expected("the end of the line", field("more"));
    }
    while (lines.advance()) {
      text = lines.bytes();
      at = lines.start();
      end = lines.end();
      if (hasField()) {
        return true;
      }
    }
    skipRecord();
    return false;
  }

  /** Passes over the next field, and returns where it starts. */
  private int field(String what) throws ModelFormatException {
    if (!hasField()) {
      throw refusal("expected " + what + ", not the end of the line");
    }
    int from = at;
    while (at < end && !LineReader.isSpace(text[at]) && text[at] != '#') {
      at++;
    }
    return from;
  }

  private ModelFormatException expected(String what, int from) {
    return refusal("expected " + what + ", not " + Texts.quoted(text, from, at));
  }
}
