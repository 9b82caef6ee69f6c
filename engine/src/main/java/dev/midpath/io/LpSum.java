package dev.midpath.io;

import dev.midpath.io.LpLexer.Kind;
import dev.midpath.model.Capacity;
import dev.midpath.model.Products;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum of terms and constants in an LP file. Terms in one variable add up. */
final class LpSum {
  /** Reads the quadratic terms that open at the current token, which have this sign before them. */
  interface Bracket {
    void read(double sign, Products own) throws IOException;
  }

  /** The first {@link #size} places hold the terms. */
  int[] column = new int[0];

  double[] coefficient = new double[0];
  int size;

  /** Infinite only if nothing else is in the sum. */
  double constant;

  /** Null unless the sum has a bracket. The objective's terms go to the model instead. */
  @Nullable Products products;

  /** The number of terms and constants as they were written. */
  int parts;

  private final LpLexer tokens;
  private final Diagnostics diagnostics;
  private final Bracket bracket;

  /** Where each column stands in this sum. A stale entry fails the look back from that place. */
  private int[] placeOf = new int[0];

  LpSum(LpLexer tokens, Diagnostics diagnostics, Bracket bracket) {
    this.bracket = bracket;
    this.tokens = tokens;
    this.diagnostics = diagnostics;
  }

  boolean hasVariables() {
    return size > 0 || products != null;
  }

  boolean hasTermsOf(LpSum other) {
    return Arrays.equals(column, 0, size, other.column, 0, other.size)
        && Arrays.equals(coefficient, 0, size, other.coefficient, 0, other.size)
        && productTerms().equals(other.productTerms());
  }

  /** Reads a sum, which may be empty. It ends at the first token that no sign joins to it. */
  void read() throws IOException {
    clear();
    if (tokens.is(Kind.NAME) || tokens.is(Kind.NUMBER) || tokens.is(Kind.OPENING)) {
      readPart(1, true);
    }
    readMore();
  }

  /** Reads the first part of a sum alone. A number that ends its line is a constant. */
  void readFirstPart() throws IOException {
    clear();
    readPart(tokens.signs(), false);
  }

  /** Takes the variable that begins this line for that of the number before it. */
  void joinConstantToVariable() throws IOException {
    double factor = constant;
    constant = 0;
    addTerm(factor);
  }

  void readMore() throws IOException {
    while (tokens.is(Kind.SIGN)) {
      readPart(tokens.signs(), true);
    }
    if (parts > 1 && !Double.isFinite(constant)) {
      throw diagnostics.refusal("a constant in this sum is infinite");
    }
  }

  private List<Products.Term> productTerms() {
    return products == null ? List.of() : products.terms();
  }

  private void clear() {
    products = null;
    size = 0;
    constant = 0;
    parts = 0;
  }

  private void readPart(double sign, boolean maySpanLines) throws IOException {
    parts++;
    if (tokens.is(Kind.NAME)) {
      addTerm(sign);
      return;
    }
    if (tokens.is(Kind.OPENING)) {
      products = products != null ? products : new Products();
      bracket.read(sign, products);
      return;
    }
    tokens.require(Kind.NUMBER, "a number or a variable");
    double number = sign * tokens.value();
    tokens.advanceFromCoefficient(maySpanLines);
    if (tokens.is(Kind.NAME) && (maySpanLines || !tokens.startsLine())) {
      addTerm(number);
    } else {
      constant += number;
    }
  }

  private void addTerm(double factor) throws IOException {
    int place = placeFor(tokens.column());
    coefficient[place] += factor;
    if (!Double.isFinite(coefficient[place])) {
      throw diagnostics.refusal("the coefficient of " + tokens.quoted() + " is infinite");
    }
    tokens.advance();
  }

  private int placeFor(int variable) {
    if (variable >= placeOf.length) {
      placeOf = Arrays.copyOf(placeOf, Capacity.toHold(variable + 1L));
    }
    if (placeOf[variable] < size && column[placeOf[variable]] == variable) {
      return placeOf[variable];
    }
    if (size == column.length) {
      column = Arrays.copyOf(column, Capacity.toHold(size + 1L));
      coefficient = Arrays.copyOf(coefficient, column.length);
    }
    column[size] = variable;
    coefficient[size] = 0;
    placeOf[variable] = size;
    return size++;
  }
}
