package dev.midpath.io;

import dev.midpath.io.LpLexer.Kind;
import dev.midpath.model.Products;
import dev.midpath.model.QuadraticTerms;
import java.io.IOException;

/** The quadratic terms of an LP file, which stand in brackets: {@code [ 2 x ^ 2 + 4 x * y ]}. */
final class LpBracket {
  private interface Target {
    /** Adds a term, unless the sum would not be finite. Returns whether it did. */
    boolean add(int first, int second, double coefficient);
  }

  private final LpLexer tokens;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;

  LpBracket(LpLexer tokens, Diagnostics diagnostics, ReadLimits limits) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.limits = limits;
  }

  /** Reads a bracket of the objective, with the {@code / 2} that must follow it. */
  void readHalved(double sign, QuadraticTerms objective) throws IOException {
    // A product of two variables is shared between two entries of Q.
    readTerms(
        sign, (one, other, value) -> objective.add(one, other, one == other ? value : value / 2));
    long closingLine = diagnostics.line();
    tokens.advance();
    if (!tokens.is(Kind.SLASH)) {
      throw diagnostics.refusalAt(
          closingLine,
          "quadratic terms in the objective need '/ 2' after their bracket, since readers differ"
              + " on what they mean without it");
    }
    tokens.advance();
    readTwo("2 after the bracket's '/'");
  }

  /** Reads a bracket of a row, which counts as it is written. */
  void readWhole(double sign, Products row) throws IOException {
    readTerms(
        sign,
        (one, other, value) -> {
          int known = row.size();
          boolean fits = row.add(one, other, value);
          limits.count(row.size() - known);
          return fits;
        });
    tokens.advance();
    if (tokens.is(Kind.SLASH)) {
      throw diagnostics.refusal("quadratic terms in a row take no '/ 2' after their bracket");
    }
  }

  /** Reads up to the closing bracket, and passes on each term times a factor. */
  private void readTerms(double factor, Target target) throws IOException {
    tokens.advance();
    for (boolean isFirst = true; !tokens.is(Kind.CLOSING); isFirst = false) {
      if (!isFirst) {
        tokens.require(Kind.SIGN, "a sign or ']' after a quadratic term");
      }
      readTerm(factor * tokens.signs(), target);
    }
  }

  private void readTerm(double factor, Target target) throws IOException {
    double coefficient = factor;
    if (tokens.is(Kind.NUMBER)) {
      coefficient *= tokens.value();
      tokens.advance();
    }
    tokens.require(Kind.NAME, "the variable of a quadratic term");
    int first = tokens.column();
    tokens.advance();
    if (tokens.is(Kind.POWER)) {
      requireFinite(target.add(first, first, coefficient));
      tokens.advance();
      readTwo("2 as the power of a quadratic term");
    } else {
      tokens.require(Kind.TIMES, "'^ 2' or '*' in a quadratic term");
      tokens.advance();
      tokens.require(Kind.NAME, "a variable after '*'");
      requireFinite(target.add(first, tokens.column(), coefficient));
      tokens.advance();
    }
  }

  private void requireFinite(boolean wasAdded) throws ModelFormatException {
    if (!wasAdded) {
      throw diagnostics.refusal("the coefficient of a quadratic term is infinite");
    }
  }

  private void readTwo(String what) throws IOException {
    if (!tokens.is(Kind.NUMBER) || tokens.value() != 2) {
      throw tokens.expected(what);
    }
    tokens.advance();
  }
}
