package dev.midpath.io;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.midpath.function.Node;
import dev.midpath.io.text.LineReader;
import dev.midpath.io.text.Texts;
import dev.midpath.model.Intervals;
import dev.midpath.model.ModelData;
import dev.midpath.model.Terms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the segments of an AMPL .nl file, in any order. docs/formats.md states the rules.
 *
 * <p>Rows and columns are made as their limits are read, never on the header's word, so that a
 * damaged count cannot fill the heap.
 */
final class NlParser {
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final ReadLimits limits;
  private final NlHeader header;
  private final NlFields fields;
  private final NlExpressions expressions;
  private final NlNames names;
  private final NlSuffixes suffixes;

  /** Writers give a start whether or not the user did, and a search would spend time on it. */
  private final boolean takesStart;

  /** The indices for which the segments C, J, O and G have come. */
  private final BitSet bodies = new BitSet(), gradients = new BitSet();

  private final BitSet objectives = new BitSet(), objectiveGradients = new BitSet();

  // These wait for the rows and columns.
  private final Map<Integer, Double> rowConstants = new HashMap<>();
  private final Node.Sum objective = new Node.Sum();

  /** The rows and columns that the limits have counted ahead of the model. */
  private int countedAhead;

  private long rowTerms;
  private long objectiveTerms;

  /** Reads the header. */
  NlParser(
      LineReader lines,
      @Nullable Path file,
      ModelData model,
      Diagnostics diagnostics,
      ReadLimits limits,
      boolean takesStart)
      throws IOException {
    this.model = model;
    this.diagnostics = diagnostics;
    this.limits = limits;
    this.takesStart = takesStart;
    NlText text = new NlText(lines, diagnostics);
    header = new NlHeader(text);
    fields = header.isBinary ? new NlBinary(lines, diagnostics, header.isBigEndian) : text;
    expressions = new NlExpressions(fields, header.columns, limits);
    names = new NlNames(file, diagnostics, limits);
    suffixes = new NlSuffixes(fields, header, diagnostics, this::countAhead);
  }

  void parse() throws IOException {
    try {
      for (int key = fields.keyOrEnd(); key != NlFields.END; key = fields.keyOrEnd()) {
        readSegment(key);
      }
      requireComplete();
      finish();
    } catch (ArithmeticException fault) {
      throw fields.refusal(String.valueOf(fault.getMessage()));
    }
  }

  private void readSegment(int key) throws IOException {
    switch (key) {
      case 'C' -> readBody();
      case 'O' -> readObjective();
      case 'V' -> expressions.readDefinition();
      case 'J' -> readRowTerms();
      case 'G' -> readCosts();
      case 'r' -> readLimits(model.rows, header.rows, names.ofRows(header));
      case 'b' -> readLimits(model.columns, header.columns, names.ofColumns(header));
      case 'k' -> skipColumnStarts();
      case 'x' -> suffixes.readStart(takesStart);
      case 'd' -> suffixes.readStart(false);
      case 'S' -> suffixes.readSuffix();
      case 'F' -> throw externalFunction();
      case 'L' -> throw fields.refusal("logical constraints are not supported");
      default -> throw fields.refusal("unknown segment " + Texts.quoted(Character.toString(key)));
    }
  }

  private void readBody() throws IOException {
    int row = firstFor(bodies, header.rows, "rows");
    countAhead();
    Node body = expressions.read();
    if (!body.isConstant()) {
      Terms.split(body).addToRow(model, row);
    }
    if (body.constant != 0) {
      rowConstants.put(row, body.constant);
    }
  }

  private void readObjective() throws IOException {
    int index = firstFor(objectives, header.objectives, "objectives");
    int sense = fields.integer();
    if (sense != 0 && sense != 1) {
      throw fields.refusal("an objective's sense must be 0 or 1, not " + sense);
    }
    Node body = expressions.read();
    if (index == 0) {
      model.maximising = sense == 1;
      objective.add(1, body);
    }
  }

  private void readRowTerms() throws IOException {
    int row = firstFor(gradients, header.rows, "rows");
    for (int left = fields.count(); left > 0; left--, rowTerms++) {
      int column = termColumn();
      double coefficient = fields.coefficient();
      if (coefficient != 0 && !model.entries.add(row, column, coefficient)) {
        throw fields.refusal("the sum of the coefficients of v" + column + " overflows");
      }
    }
  }

  private void readCosts() throws IOException {
    int index = firstFor(objectiveGradients, header.objectives, "objectives");
    for (int left = fields.count(); left > 0; left--, objectiveTerms++) {
      int column = termColumn();
      double cost = fields.coefficient();
      if (index == 0 && cost != 0) {
        objective.add(cost, Node.variable(column));
      }
    }
  }

  private int termColumn() throws IOException {
    fields.nextRecord();
    return fields.index(header.columns, "variables");
  }

  private int firstFor(BitSet seen, int count, String plural) throws IOException {
    int index = fields.index(count, plural);
    if (seen.get(index)) {
      throw fields.refusal("this segment is given twice for the index " + index);
    }
    seen.set(index);
    return index;
  }

  private void readLimits(Intervals target, int count, IntFunction<String> name)
      throws IOException {
    if (target.size() > 0) {
      throw fields.refusal("the limits of the " + target.noun + "s are given twice");
    }
    for (int k = 0; k < count; k++) {
      int kind = fields.key();
      if (kind == '5') {
        throw fields.refusal("complementarity constraints are not supported");
      }
      if (kind < '0' || kind > '4') {
        String found = Texts.quoted(Character.toString(kind));
        throw fields.refusal("expected a kind of limit from 0 to 4, not " + found);
      }
      double lower = kind == '1' || kind == '3' ? NEGATIVE_INFINITY : fields.number();
      double upper = kind == '4' ? lower : kind <= '1' ? fields.number() : POSITIVE_INFINITY;
      target.setLimits(target.add(name.apply(k)), lower, upper);
      if (countedAhead > 0) {
        countedAhead--;
        limits.count(-1);
      }
    }
  }

  /** Bodies and starts come before the rows and columns exist, and must not pass for padding. */
  private void countAhead() {
    long awaited = (long) header.rows + header.columns - model.rows.size() - model.columns.size();
    if (countedAhead < awaited) {
      countedAhead++;
      limits.count(1);
    }
  }

  private void skipColumnStarts() throws IOException {
    for (int left = fields.count(); left > 0; left--) {
      fields.nextRecord();
      fields.count();
    }
  }

  /** The name follows the function's index, type and number of arguments. */
  private ModelFormatException externalFunction() throws IOException {
    for (int k = 0; k < 3; k++) {
      fields.integer();
    }
    String name = Texts.quoted(fields.name());
    return fields.refusal("the external function " + name + " is not supported");
  }

  /** The format has no end mark, so only the header's counts show that a file was cut short. */
  private void requireComplete() throws ModelFormatException {
    requireAll(bodies.cardinality(), header.nonlinearRows, "nonlinear rows");
    requireAll(objectives.cardinality(), header.objectives, "objectives");
    requireAll(model.rows.size(), header.rows, "row limits");
    requireAll(model.columns.size(), header.columns, "bounds");
    requireAll(rowTerms, header.rowTerms, "terms of rows");
    requireAll(objectiveTerms, header.objectiveTerms, "terms of objectives");
  }

  private void requireAll(long found, int promised, String plural) throws ModelFormatException {
    if (found < promised) {
      throw fields.refusal(
          "the file has %s of the header's %s %s, so it may be truncated"
              .formatted(found, promised, plural));
    }
  }

  private void finish() throws ModelFormatException {
    header.markIntegers(model.columns);
    model.objectiveName = names.ofObjective();
    suffixes.addTo(model, new ConditionBuilder(model, diagnostics, limits));
    for (Map.Entry<Integer, Double> constant : rowConstants.entrySet()) {
      model.rows.subtract(constant.getKey(), constant.getValue());
    }
    Terms.ofObjective(objective.toNode()).addToObjective(model);
    if (header.objectives > 1) {
      diagnostics.warnAt(
          0, "objectives", "there are " + header.objectives + " objectives; the first is used");
    }
  }
}
