package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.LpLexer.Kind;
import dev.midpath.io.text.LineReader;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an LP file in one pass. This class follows the sections, and reads the objective, the lists
 * and the ordered sets. docs/formats.md states the rules.
 */
final class LpParser {
  private static final Set<String> QUADRATIC_HEADERS =
      Set.of("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX");

  /** The opening comments by which CPLEX and CBC, GLPK, and Gurobi name a model. */
  private static final Pattern MODEL_NAME =
      Pattern.compile(
          "\\\\ ?Problem name:(.*)|\\\\\\* Problem: (.*) \\*\\\\ *|\\\\ Model (\\S+) *");

  private final LineReader lines;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final LpLexer tokens;
  private final LpBracket bracket;
  private final LpRowList held;
  private final LpRows rows;
  private final LpBounds bounds;
  private final ConditionBuilder conditions;

  private boolean hasSection;
  private boolean hasRows;
  private boolean hasList;

  LpParser(LineReader lines, ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.lines = lines;
    this.model = model;
    this.diagnostics = diagnostics;
    tokens = new LpLexer(lines, model.columns, diagnostics, limits, this::readComment);
    conditions = new ConditionBuilder(model, diagnostics, limits);
    held = new LpRowList(model, diagnostics, limits);
    bracket = new LpBracket(tokens, diagnostics, limits);
    rows = new LpRows(tokens, model, diagnostics, held, conditions, bracket);
    bounds = new LpBounds(tokens, model.columns, diagnostics);
  }

  void parse() throws IOException {
    readOpening();
    while (section() != LpSection.END) {
      readSection(section());
      hasSection = true;
    }
    if (!hasSection) {
      throw diagnostics.refusal("the file holds no model");
    }
    checkTrailingText();
    bounds.finish();
    held.moveToModel();
    conditions.finish();
  }

  private void readOpening() throws IOException {
    tokens.advance();
    if (tokens.is(Kind.END_OF_FILE)) {
      throw diagnostics.refusal("the file holds no model");
    }
    if (tokens.is(Kind.KEYWORD)) {
      return;
    }
    String line = lines.string().strip().toLowerCase(Locale.ROOT);
    if (line.startsWith("/")
        || (tokens.is(Kind.LABEL) && (line.startsWith("max") || line.startsWith("min")))) {
      throw diagnostics.refusal(
          "this is lp_solve's LP format, which is not supported; write it as MPS with -wfmps");
    }
    throw tokens.expected("Minimize or Maximize");
  }

  private LpSection section() throws ModelFormatException {
    tokens.require(Kind.KEYWORD, "a sign, or a section such as Subject To");
    return Objects.requireNonNull(tokens.keywords.section);
  }

  private void readSection(LpSection section) throws IOException {
    requireInPlace(section);
    hasRows |= section == LpSection.ROWS;
    hasList |= section.isList() || section == LpSection.BOUNDS || section == LpSection.SOS;
    tokens.advance();
    if (section.isObjective()) {
      model.maximising = section == LpSection.MAXIMISE;
      readObjective();
      return;
    }
    while (!tokens.endsSection()) {
      switch (section) {
        case ROWS, MORE_ROWS -> rows.readRow();
        case BOUNDS -> bounds.readBound();
        case SOS -> readSetPart();
        default -> readListed(section);
      }
    }
    conditions.closeSet();
  }

  private void requireInPlace(LpSection section) throws ModelFormatException {
    String unsupported =
        switch (section) {
          case GENERAL_CONSTRAINTS -> "general constraints";
          case MULTIPLE_OBJECTIVES -> "multiple objectives";
          case MINIMISE, MAXIMISE -> hasSection ? "late or multiple objectives" : "";
          case PIECEWISE -> "piecewise-linear functions";
          case CONES -> "cones";
          case OTHER -> "sections named " + tokens.quoted();
          default -> "";
        };
    if (!unsupported.isEmpty()) {
      throw diagnostics.refusal(unsupported + " are not supported");
    }
    // What passed for a section before the rows may have been the objective's last variable.
    if (section == LpSection.ROWS && hasList && !hasRows) {
      throw diagnostics.refusal("the rows must come straight after the objective");
    }
  }

  private void readObjective() throws IOException {
    if (tokens.is(Kind.NAME) && tokens.opens("multi-objectives")) {
      throw diagnostics.refusal("multiple objectives are not supported");
    }
    if (tokens.is(Kind.LABEL)) {
      model.objectiveName = new String(tokens.copy(), UTF_8);
      tokens.advance();
    }
    LpSum objective =
        new LpSum(tokens, diagnostics, (sign, own) -> bracket.readHalved(sign, model.quadratic));
    objective.read();
    if (Double.isInfinite(objective.constant)) {
      throw diagnostics.refusal("the objective's constant is infinite");
    }
    model.objectiveConstant = objective.constant;
    for (int k = 0; k < objective.size; k++) {
      model.columns.setCost(objective.column[k], objective.coefficient[k]);
    }
  }

  private void readListed(LpSection list) throws IOException {
    tokens.require(Kind.NAME, "the name of a variable");
    int column = tokens.column();
    switch (list) {
      case GENERALS -> model.columns.setInteger(column, true);
      case BINARIES -> bounds.makeBinary(column);
      default -> model.semiContinuous.add(column);
    }
    tokens.advance();
  }

  /** Reads a set's name, its type, or a member. */
  private void readSetPart() throws IOException {
    if (tokens.is(Kind.SET_TYPE) && (tokens.spells("s1") || tokens.spells("s2"))) {
      conditions.openSet(tokens.spells("s1") ? 1 : 2);
      tokens.advance();
    } else if (tokens.is(Kind.LABEL)) {
      readSetNameOrMember();
    } else if (tokens.is(Kind.NAME) && conditions.hasOpenSet()) {
      conditions.addMember(tokens.column());
      tokens.advance();
    } else {
      throw tokens.expected("a set such as 'name: S1:: x:1 y:2'");
    }
  }

  private void readSetNameOrMember() throws IOException {
    byte[] name = tokens.copy();
    tokens.advance();
    if (tokens.is(Kind.SET_TYPE)) {
      return;
    }
    if (!conditions.hasOpenSet()) {
      throw tokens.expected("S1:: or S2:: before the members of a set");
    }
    double sign = tokens.signs();
    tokens.require(Kind.NUMBER, "a number as the weight");
    // Before moving on, so that a refusal names this line.
    conditions.addMember(tokens.column(name, 0, name.length), sign * tokens.value());
    tokens.advance();
  }

  private void readComment(String comment) {
    if (!hasSection && model.name.isEmpty()) {
      readModelName(MODEL_NAME.matcher(comment));
    }
    if (comment.equals(LpWriter.UPPER_SIDE)) {
      rows.expectUpperSide();
    } else if (comment.contains("MPModelProtoExporter")) {
      bounds.expectOrTools();
    } else if (comment.startsWith("\\* constant term =")) {
      diagnostics.warn(
          "constant", "GLPK gives the objective's constant only in a comment, so it is ignored");
    }
  }

  private void readModelName(Matcher comment) {
    boolean names = comment.matches();
    for (int form = 1; names && form <= comment.groupCount(); form++) {
      if (comment.group(form) != null) {
        model.name = comment.group(form).strip();
      }
    }
  }

  private void checkTrailingText() throws IOException {
    long endLine = diagnostics.line();
    for (String text = tokens.nextText(); text != null; text = tokens.nextText()) {
      if (tokens.keywords.doubtful) {
        throw diagnostics.refusalAt(
            endLine, "more follows this 'end', which may be a variable; indent it, or rename it");
      }
      int space = text.indexOf(' ');
      String word = (space < 0 ? text : text.substring(0, space)).toUpperCase(Locale.ROOT);
      int bracket = text.indexOf('[');
      if (QUADRATIC_HEADERS.contains(word)
          || (bracket >= 0 && Math.max(text.lastIndexOf('^'), text.lastIndexOf('*')) > bracket)) {
        throw diagnostics.refusal("quadratic terms after End are not supported");
      }
    }
  }
}
