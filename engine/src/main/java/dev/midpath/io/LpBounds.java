package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.midpath.io.LpLexer.Kind;
import dev.midpath.io.text.Texts;
import dev.midpath.model.Columns;
import java.io.IOException;
import java.util.BitSet;

/**
 * The bounds of an LP file. Each changes only its own side, and binaries are clipped at the end.
 */
final class LpBounds {
  private static final String BOUND = "a bound such as 'x <= 4' or 'x free'";

  private final LpLexer tokens;
  private final Columns columns;
  private final Diagnostics diagnostics;
  private final BitSet hasLower = new BitSet();
  private final BitSet hasUpper = new BitSet();
  private final BitSet binary = new BitSet();
  private boolean byOrTools;

  LpBounds(LpLexer tokens, Columns columns, Diagnostics diagnostics) {
    this.tokens = tokens;
    this.columns = columns;
    this.diagnostics = diagnostics;
  }

  /** OR-Tools leaves out a lower bound of minus infinity, which the format then reads as zero. */
  void expectOrTools() {
    byOrTools = true;
  }

  void readBound() throws IOException {
    if (tokens.is(Kind.NAME)) {
      readAfterName(readColumn());
    } else {
      readFromNumber();
    }
    if (!tokens.standsApart()) {
      throw tokens.expected("a space or a new line after the bound");
    }
  }

  void makeBinary(int column) {
    columns.setInteger(column, true);
    binary.set(column);
  }

  void finish() {
    for (int j = binary.nextSetBit(0); j >= 0; j = binary.nextSetBit(j + 1)) {
      columns.setLimits(j, Math.max(0, columns.lower(j)), Math.min(1, columns.upper(j)));
    }
    hasUpper.andNot(hasLower);
    hasUpper.andNot(binary);
    for (int j = hasUpper.nextSetBit(0); j >= 0; j = hasUpper.nextSetBit(j + 1)) {
      if (columns.upper(j) < 0) {
        warn("negative", j, "has a negative upper bound, and its lower bound stays 0");
      } else if (byOrTools) {
        warn("ortools", j, "keeps the lower bound 0, where OR-Tools may have meant -infinity");
      }
    }
  }

  private void readAfterName(int column) throws IOException {
    if (tokens.is(Kind.NAME) && tokens.spells("free")) {
      makeFree(column);
      tokens.advance();
    } else {
      Kind sense = tokens.readSense(BOUND);
      apply(column, sense, tokens.signedNumber("a number as the bound"));
    }
  }

  /** An upper bound stays, since CBC writes that and then "free" for a column with no lower one. */
  private void makeFree(int column) {
    apply(column, Kind.AT_LEAST, NEGATIVE_INFINITY);
    if (columns.upper(column) != POSITIVE_INFINITY && diagnostics.isNew("free")) {
      diagnostics.warn(
          "free",
          Texts.quoted(columns.names().get(column))
              + " is called free after an upper bound, which it keeps, as CBC means it");
    }
  }

  private void readFromNumber() throws IOException {
    double value = tokens.signedNumber("a number or a variable to begin a bound");
    Kind sense = tokens.readSense(BOUND);
    int column = readColumn();
    apply(column, LpRows.mirrored(sense), value);
    if (tokens.isSense()) {
      if (sense == Kind.EQUALS || !tokens.is(sense)) {
        throw diagnostics.refusal("the senses of a two-sided bound must both be <= or both be >=");
      }
      readAfterName(column);
    }
  }

  private int readColumn() throws IOException {
    tokens.require(Kind.NAME, "a variable");
    int column = tokens.column();
    tokens.advance();
    return column;
  }

  private void apply(int column, Kind sense, double value) {
    if (sense != Kind.AT_MOST) {
      columns.setLower(column, value);
      hasLower.set(column);
    }
    if (sense != Kind.AT_LEAST) {
      columns.setUpper(column, value);
      hasUpper.set(column);
    }
  }

  private void warn(String kind, int column, String text) {
    if (diagnostics.isNew(kind)) {
      diagnostics.warnAt(0, kind, Texts.quoted(columns.names().get(column)) + " " + text);
    }
  }
}
