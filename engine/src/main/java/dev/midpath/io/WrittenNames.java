package dev.midpath.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.midpath.io.text.Texts;
import dev.midpath.model.Names;
import dev.midpath.option.OptionTable;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A model's row or column names as a file will hold them. A name stays if the usual readers of the
 * format all take it for a name. Any other is mended, and then made distinct from all the rest.
 */
final class WrittenNames {
  /** Besides the format's own delimiters, those at which HiGHS, SCIP or CPLEX end a name. */
  private static final String NOT_IN_LP = "+-*^<>=:\\/;";

  /** Readers take these for a header or a marker, even in an indented record. */
  private static final Set<String> NOT_IN_MPS =
      Set.of("'MARKER'", "MARKER", "NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION");

  /** Where a name that is too long to read back is cut. */
  private static final int SHORTENED = 200;

  /** In bytes. CBC overruns its buffer on a longer one. */
  private static final int LONGEST_MODEL_NAME = 159;

  private final Names original;
  private final ModelFormat format;
  private final Consumer<String> warnings;
  private final String[] written;
  private final Set<String> invented = new HashSet<>();

  WrittenNames(Names original, String kind, ModelFormat format, Consumer<String> warnings) {
    this.original = original;
    this.format = format;
    this.warnings = warnings;
    written = new String[original.size()];
    String first = "";
    for (int k = 0; k < written.length; k++) {
      String name = original.get(k);
      String mended = mended(name);
      written[k] = mended.equals(name) ? name : invent(mended, k + 1);
      if (first.isEmpty() && !invented.isEmpty()) {
        first = Texts.quoted(name) + " is written as " + Texts.quoted(written[k]);
      }
    }
    if (!invented.isEmpty()) {
      String share = invented.size() + " of the " + kind + " names: ";
      warnings.accept("the " + format + " format cannot hold " + share + first);
    }
  }

  String get(int index) {
    return written[index];
  }

  boolean has(String name) {
    return original.find(name) != Names.ABSENT || invented.contains(name);
  }

  /** A name that nothing else has: the one wanted, or else that with a number after it. */
  String invent(String wanted, int number) {
    String name = has(wanted) ? wanted + "#" + number : wanted;
    while (has(name)) {
      name += "_";
    }
    invented.add(name);
    return name;
  }

  /** The objective's name, which must differ from these rows' own. */
  String ofObjective(String name) {
    return name.isEmpty() ? invent("obj", 0) : noted("objective", name, invent(mended(name), 0));
  }

  /** The model's name, which takes the rest of a line. Readers have short buffers for it. */
  String ofModel(String name) {
    String line = name.replaceAll("\\p{Cntrl}", "_").strip();
    while (line.getBytes(UTF_8).length > LONGEST_MODEL_NAME) {
      int end = Math.min(line.length(), LONGEST_MODEL_NAME + 1);
      line = line.substring(0, line.offsetByCodePoints(end, -1)).strip();
    }
    return noted("model", name, line);
  }

  private String noted(String owner, String name, String replacement) {
    if (!replacement.equals(name)) {
      warnings.accept(
          "the %s's name %s is written as %s"
              .formatted(owner, Texts.quoted(name), Texts.quoted(replacement)));
    }
    return replacement;
  }

  private String mended(String name) {
    return format == ModelFormat.LP ? forLp(name) : forMps(name);
  }

  private static String forMps(String name) {
    String mended = replaced(name, "");
    boolean misread =
        mended.startsWith("$")
            || mended.startsWith("*")
            || NOT_IN_MPS.contains(mended.toUpperCase(Locale.ROOT));
    return misread ? "_" + mended : mended;
  }

  /** Readers that try C's strtod first take the start of {@code inflow} for a number. */
  private static String forLp(String name) {
    String mended = replaced(name, NOT_IN_LP).replace('[', '(').replace(']', ')');
    boolean misread =
        "0123456789.".indexOf(mended.charAt(0)) >= 0
            || mended.regionMatches(true, 0, "inf", 0, 3)
            || mended.regionMatches(true, 0, "nan", 0, 3)
            || mended.equalsIgnoreCase("free")
            || LpSection.isReserved(mended);
    return misread ? "_" + mended : mended;
  }

  private static String replaced(String name, String forbidden) {
    long longest = OptionTable.MAX_NAME_BYTES.defaultValue() - SHORTENED;
    boolean tooLong = name.length() > SHORTENED && name.getBytes(UTF_8).length > longest;
    char[] text =
        (tooLong ? name.substring(0, name.offsetByCodePoints(0, SHORTENED)) : name).toCharArray();
    for (int k = 0; k < text.length; k++) {
      text[k] = text[k] <= ' ' || forbidden.indexOf(text[k]) >= 0 ? '_' : text[k];
    }
    return text.length == 0 ? "_" : new String(text);
  }
}
