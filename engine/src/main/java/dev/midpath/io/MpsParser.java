package dev.midpath.io;

import dev.midpath.io.text.LineReader;
import dev.midpath.model.ModelData;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads an MPS file in one pass and one form. This class tells headers from records and reads the
 * preamble; each record goes to the class for its section. docs/formats.md states the rules.
 */
final class MpsParser {
  private static final Set<String> SENSES =
      Set.of("MIN", "MINIMIZE", "MINIMISE", "MINIMUM", "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM");

  private final LineReader lines;
  private final MpsForm form;
  private final ModelData model;
  private final Diagnostics diagnostics;
  private final MpsFields fields;
  private final MpsRows rows;
  private final MpsColumns columns;
  private final MpsBounds bounds;
  private final MpsQuadratic quadratic;
  private final ConditionBuilder builder;
  private final MpsConditions conditions;

  private @Nullable MpsSection section;
  private @Nullable RecordReader reader;
  private boolean senseIsStated;
  private boolean commentSaysMaximise;

  MpsParser(
      LineReader lines, MpsForm form, ModelData model, Diagnostics diagnostics, ReadLimits limits) {
    this.lines = lines;
    this.form = form;
    this.model = model;
    this.diagnostics = diagnostics;
    fields = new MpsFields(model.columns.names(), diagnostics, limits);
    rows = new MpsRows(fields, model, diagnostics);
    columns = new MpsColumns(fields, rows, model, diagnostics);
    bounds = new MpsBounds(fields, model, diagnostics);
    quadratic = new MpsQuadratic(fields, rows, model, diagnostics, limits);
    builder = new ConditionBuilder(model, diagnostics, limits);
    conditions = new MpsConditions(fields, rows, model, diagnostics, builder);
  }

  void parse() throws IOException {
    do {
      readToEndMark();
    } while (opensLateQuadratic());
    quadratic.finish();
    rows.finish();
    bounds.finish();
    builder.finish();
    if (commentSaysMaximise && !senseIsStated) {
      model.maximising = true;
      diagnostics.warnAt(
          0, "sense", "maximising, as PuLP's comment *SENSE:Maximize says; other readers minimise");
    }
  }

  private void readToEndMark() throws IOException {
    while (section != MpsSection.ENDATA) {
      if (!nextLine()) {
        throw diagnostics.refusal(
            section == null
                ? "the file holds no model"
                : "the file ends without ENDATA, so it may be truncated");
      }
      if (isIndented() || !readHeader()) {
        readRecord();
      }
    }
  }

  /** Moves to the next line that is neither blank nor a comment, and splits it into words. */
  private boolean nextLine() throws IOException {
    while (lines.advance()) {
      fields.splitFree(lines);
      if (fields.count() == 0) {
        continue;
      }
      if (isIndented() || !fields.startsWith(0, '*')) {
        return true;
      }
      commentSaysMaximise |= section == null && fields.is(0, "*SENSE:MAXIMIZE");
    }
    return false;
  }

  private boolean isIndented() {
    return LineReader.isSpace(lines.bytes()[lines.start()]);
  }

  /** Opens the section that this line names, or returns false if the line is a record. */
  private boolean readHeader() throws ModelFormatException {
    MpsSection opened = MpsSection.openedBy(fields);
    boolean beginsWithColumn =
        section == MpsSection.COLUMNS || (section != null && section.isQuadratic());
    boolean mayBeRecord = beginsWithColumn && opened != MpsSection.CONES;
    if (opened == null || (mayBeRecord && fields.count() > 2)) {
      return false;
    }
    if (section == null && opened == MpsSection.ENDATA) {
      throw diagnostics.refusal("the file holds no model");
    }
    section = opened;
    reader = null;
    if (opened == MpsSection.NAME && fields.count() > 1 && model.name.isEmpty()) {
      // CBC marks the free form by a word after the name.
      String name = fields.rest(1);
      model.name = name.endsWith(" FREE") ? name.substring(0, name.lastIndexOf(' ')).strip() : name;
    } else if (opened == MpsSection.OBJSENSE && fields.count() > 1) {
      readSense(1);
    } else if (opened == MpsSection.OBJNAME && fields.count() > 1) {
      rows.nameObjective(fields.rest(1));
    } else if (opened.isQuadratic()) {
      quadratic.open(opened);
    }
    return true;
  }

  /**
   * Reads one record of a section. Called through this, each section's code is compiled by itself,
   * and a rare branch in one does not have the JIT compile them all again.
   */
  private interface RecordReader {
    void read() throws ModelFormatException;
  }

  private void readRecord() throws ModelFormatException {
    MpsSection current = section;
    if (current == null) {
      throw diagnostics.refusal(
          "this is not an MPS file or an LP file: expected NAME, ROWS, Minimize or Maximize in"
              + " column 1, not "
              + fields.quoted(0));
    }
    boolean takesOneWord = current == MpsSection.OBJSENSE || current == MpsSection.OBJNAME;
    boolean opensSet = current == MpsSection.SOS && (fields.is(0, "S1") || fields.is(0, "S2"));
    if (!takesOneWord && !opensSet && !isIndented() && fields.count() == 1) {
      throw diagnostics.refusal("unknown section " + fields.quoted(0));
    }
    if (!takesOneWord && form == MpsForm.FIXED) {
      fields.splitFixed(lines, current.hasTypedRecords());
    }
    RecordReader own = reader != null ? reader : readerOf(current);
    reader = own;
    own.read();
  }

  private RecordReader readerOf(MpsSection opened) throws ModelFormatException {
    return switch (opened) {
      case NAME -> throw diagnostics.refusal("expected a section such as ROWS in column 1");
      case OBJSENSE -> () -> readSense(0);
      case OBJNAME -> () -> rows.nameObjective(fields.rest(0));
      case ROWS -> rows::readDeclaration;
      case COLUMNS -> columns::readRecord;
      case RHS -> rows::readRightHandSides;
      case RANGES -> rows::readRanges;
      case BOUNDS -> bounds::readRecord;
      case QUADOBJ, QMATRIX, QCMATRIX -> quadratic::readRecord;
      case SOS -> conditions::readSetRecord;
      case INDICATORS -> conditions::readIndicator;
      default -> throw unsupported(opened);
    };
  }

  private void readSense(int field) throws ModelFormatException {
    String sense = fields.keyword(field);
    if (!SENSES.contains(sense)) {
      throw diagnostics.refusal("OBJSENSE must be MAX or MIN, not " + fields.quoted(field));
    }
    boolean maximising = sense.startsWith("MAX");
    if (senseIsStated && maximising != model.maximising) {
      throw diagnostics.refusal("OBJSENSE says both MAX and MIN");
    }
    fields.expect(fields.count() == field + 1 || fields.startsWith(field + 1, '$'), "MAX or MIN");
    model.maximising = maximising;
    senseIsStated = true;
  }

  /**
   * Passes over the text after ENDATA, up to a quadratic section if there is one. CPLEX once wrote
   * the quadratic part there, under a second NAME, and skipping it would change the model.
   */
  private boolean opensLateQuadratic() throws IOException {
    boolean inAnotherModel = false;
    while (nextLine()) {
      MpsSection opened = isIndented() ? null : MpsSection.openedBy(fields);
      inAnotherModel |= opened == MpsSection.ROWS || opened == MpsSection.COLUMNS;
      if (opened != null && opened.isQuadratic()) {
        if (inAnotherModel) {
          throw diagnostics.refusal(
              "these quadratic terms follow ENDATA and may belong to a second model");
        }
        return readHeader();
      }
    }
    return false;
  }

  private ModelFormatException unsupported(MpsSection refused) {
    return diagnostics.refusal(refused.unsupportedFeature + " are not supported");
  }
}
