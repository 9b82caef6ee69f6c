package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.midpath.core.Conditions;
import dev.midpath.io.LpLexer.Kind;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Names;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of an LP file: one-sided, two-sided, or conditional on an indicator. */
final class LpRows {
  private static final String SENSE = "a sign or a sense such as <=";

  private final LpLexer tokens;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final LpRowList rows;
  private final ConditionBuilder conditions;

  private LpSum sum;
  private LpSum previous;
  private boolean labelled;
  private double lower;
  private double upper;

  /** Where a comment has announced that the next row is the upper side of the last. */
  private long upperSideFromLine = Long.MAX_VALUE;

  LpRows(
      LpLexer tokens,
      ModelData model,
      Diagnostics diagnostics,
      LpRowList rows,
      ConditionBuilder conditions,
      LpBracket bracket) {
    this.tokens = tokens;
    this.model = model;
    this.diagnostics = diagnostics;
    this.rows = rows;
    this.conditions = conditions;
    sum = new LpSum(tokens, diagnostics, bracket::readWhole);
    previous = new LpSum(tokens, diagnostics, bracket::readWhole);
  }

  /** Notes {@link LpWriter#UPPER_SIDE}, which speaks of the row that begins after it. */
  void expectUpperSide() {
    upperSideFromLine = diagnostics.line();
  }

  void readRow() throws IOException {
    boolean announced = upperSideFromLine < diagnostics.line();
    upperSideFromLine = Long.MAX_VALUE;
    labelled = tokens.is(Kind.LABEL);
    int label = labelled ? rows.readLabel(tokens) : Names.ABSENT;
    readRelation();
    Conditions.Indicator indicator = tokens.is(Kind.ARROW) ? readConsequence() : null;
    requireEndOfRow();
    if (announced && completesPrevious(indicator)) {
      rows.setLastUpper(upper);
    } else {
      add(label, indicator);
    }
  }

  private void readRelation() throws IOException {
    lower = NEGATIVE_INFINITY;
    upper = POSITIVE_INFINITY;
    sum.read();
    if (!sum.hasVariables() && sum.parts == 1) {
      readAfterNumber();
    } else {
      limit(tokens.readSense(SENSE), tokens.signedNumber("a number on the right side"));
    }
  }

  /** Reads on from the 2 of {@code 2 <= x}, {@code 2 <= x <= 9} or {@code 2 <= 9}. */
  private void readAfterNumber() throws IOException {
    double left = sum.constant;
    Kind sense = tokens.readSense(SENSE);
    sum.readFirstPart();
    // In a file that labels its rows, a line without a label goes on from the one above.
    boolean endsHere =
        tokens.endsSection()
            || tokens.is(Kind.LABEL)
            || (tokens.startsLine() && !labelled && !tokens.isSense());
    if (!sum.hasVariables() && endsHere) {
      if (Double.isInfinite(left)) {
        limit(mirrored(sense), left);
      } else {
        setLimit(sense, Intervals.asLimit(sum.constant) - left);
      }
      return;
    }
    if (!sum.hasVariables() && tokens.is(Kind.NAME)) {
      sum.joinConstantToVariable();
    }
    sum.readMore();
    limit(mirrored(sense), left);
    if (tokens.isSense()) {
      if (sense == Kind.EQUALS || !tokens.is(sense)) {
        throw diagnostics.refusal("the senses of a two-sided row must both be <= or both be >=");
      }
      limit(tokens.readSense(SENSE), tokens.signedNumber("a number on the right side"));
    }
  }

  private void limit(Kind sense, double side) throws ModelFormatException {
    if (Double.isInfinite(sum.constant)) {
      throw diagnostics.refusal("a constant in this sum is infinite");
    }
    setLimit(sense, Intervals.asLimit(side) - sum.constant);
  }

  private void setLimit(Kind sense, double limit) {
    lower = sense == Kind.AT_MOST ? lower : limit;
    upper = sense == Kind.AT_LEAST ? upper : limit;
  }

  static Kind mirrored(Kind sense) {
    return switch (sense) {
      case AT_MOST -> Kind.AT_LEAST;
      case AT_LEAST -> Kind.AT_MOST;
      default -> sense;
    };
  }

  /** Takes what has been read for a condition, and reads the row after the arrow. */
  private Conditions.Indicator readConsequence() throws IOException {
    boolean isVariable = sum.parts == 1 && sum.size == 1 && sum.coefficient[0] == 1;
    if (!isVariable || lower != upper || (lower != 0 && lower != 1)) {
      throw diagnostics.refusal("an indicator's condition must be 'variable = 0' or '= 1'");
    }
    Conditions.Indicator indicator =
        new Conditions.Indicator(rows.size(), sum.column[0], lower == 1);
    conditions.noteIndicator(indicator.row());
    tokens.advance();
    readRelation();
    return indicator;
  }

  private void requireEndOfRow() throws ModelFormatException {
    if (tokens.is(Kind.AT_MOST) && tokens.precedes('-')) {
      throw diagnostics.refusal("only -> is supported in an indicator row, not <-> or <-");
    }
    if (tokens.isSense()
        || !(tokens.startsLine() || tokens.is(Kind.LABEL) || tokens.endsSection())) {
      throw tokens.expected("a new line after the right side, which must be one number");
    }
  }

  /** Joining the two never changes the model's meaning, whatever the comment claimed. */
  private boolean completesPrevious(Conditions.@Nullable Indicator indicator) {
    Conditions.Indicator before = model.indicators.get(rows.size() - 1);
    boolean sameCondition =
        (indicator == null || before == null)
            ? indicator == null && before == null
            : indicator.column() == before.column() && indicator.whenOne() == before.whenOne();
    return sameCondition
        && lower == NEGATIVE_INFINITY
        && rows.lastLacksUpper()
        && sum.hasTermsOf(previous);
  }

  private void add(int label, Conditions.@Nullable Indicator indicator) {
    int row = rows.size();
    rows.add(label, lower, upper);
    for (int k = 0; k < sum.size; k++) {
      if (sum.coefficient[k] != 0) {
        model.entries.add(row, sum.column[k], sum.coefficient[k]);
      }
    }
    if (sum.products != null) {
      model.nonlinear.set(row, sum.products.toNode());
    }
    if (indicator != null) {
      model.indicators.put(row, indicator);
    }
    LpSum spare = previous;
    previous = sum;
    sum = spare;
  }
}
