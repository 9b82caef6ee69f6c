package dev.midpath.io;

import dev.midpath.io.LpLexer.Kind;
import dev.midpath.model.QuadraticTerms;
import java.io.IOException;

/** The quadratic terms of an LP file, which stand in brackets: {@code [ 2 x ^ 2 + 4 x * y ]}. */
final class LpBracket {
  private final LpLexer tokens;
  private final Diagnostics diagnostics;
  private final QuadraticTerms target;

  LpBracket(LpLexer tokens, Diagnostics diagnostics, QuadraticTerms target) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.target = target;
  }

  /** Reads a bracket of the objective, with the {@code / 2} that must follow it. */
  void readHalved(double sign) throws IOException {
    readTerms(sign);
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

  /** Reads up to the closing bracket, and takes the sum, times a factor, for xᵀQx. */
  private void readTerms(double factor) throws IOException {
    tokens.advance();
    for (boolean isFirst = true; !tokens.is(Kind.CLOSING); isFirst = false) {
      if (!isFirst) {
        tokens.require(Kind.SIGN, "a sign or ']' after a quadratic term");
      }
      readTerm(factor * tokens.signs());
    }
  }

  private void readTerm(double factor) throws IOException {
    double coefficient = factor;
    if (tokens.is(Kind.NUMBER)) {
      coefficient *= tokens.value();
      tokens.advance();
    }
    tokens.require(Kind.NAME, "the variable of a quadratic term");
    int first = tokens.column();
    tokens.advance();
    if (tokens.is(Kind.POWER)) {
      add(first, first, coefficient);
      tokens.advance();
      readTwo("2 as the power of a quadratic term");
    } else {
      tokens.require(Kind.TIMES, "'^ 2' or '*' in a quadratic term");
      tokens.advance();
      tokens.require(Kind.NAME, "a variable after '*'");
      add(first, tokens.column(), coefficient);
      tokens.advance();
    }
  }

  private void add(int first, int second, double coefficient) throws ModelFormatException {
    // A product of two variables is shared between two entries of Q.
    if (!target.add(first, second, first == second ? coefficient : coefficient / 2)) {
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
