package dev.midpath.io;

import dev.midpath.io.text.LineReader;
import dev.midpath.model.Columns;
import java.io.IOException;

/** The ten lines of counts that open an .nl file. They are text in both of its forms. */
final class NlHeader {
  /** No line has more counts that matter here. */
  private static final int MOST_COUNTS = 6;

  /** The header's kinds of arithmetic. Zero leaves it open, and little-endian is the rule. */
  private static final int BIG_ENDIAN = 2;

  final boolean isBinary;
  final boolean isBigEndian;
  final int columns;
  final int rows;
  final int objectives;
  final int nonlinearRows;

  /** The number of terms in all the J segments, and in all the G segments. */
  final int rowTerms, objectiveTerms;

  /**
   * Columns come in four groups: nonlinear in rows and objectives, in rows alone, in objectives
   * alone, and linear. Each group ends with its integers.
   */
  private final int[] groupEnd;

  private final long[] groupIntegers;

  NlHeader(NlText text) throws IOException {
    isBinary = text.key() == 'b';
    text.skipRecord();
    int[] sizes = counts(text, 3);
    columns = sizes[0];
    rows = sizes[1];
    objectives = sizes[2];
    refuseIf(sizes[5] > 0, "logical constraints", text);
    int[] nonlinear = counts(text, 2);
    nonlinearRows = nonlinear[0];
    refuseIf(nonlinear[2] > 0 || nonlinear[3] > 0, "complementarity constraints", text);
    // Network constraints are rows like any other.
    counts(text, 2);
    int[] curved = counts(text, 3);
    groupEnd = new int[] {curved[2], curved[0], Math.max(curved[0], curved[1]), columns};
    int arithmetic = counts(text, 2)[2];
    refuseIf(isBinary && arithmetic > BIG_ENDIAN, "binary numbers other than IEEE's", text);
    isBigEndian = arithmetic == BIG_ENDIAN;
    int[] discrete = counts(text, 5);
    groupIntegers =
        new long[] {discrete[2], discrete[3], discrete[4], (long) discrete[0] + discrete[1]};
    requireRoomForIntegers(text);
    int[] terms = counts(text, 2);
    rowTerms = terms[0];
    objectiveTerms = terms[1];
    // The longest names and the numbers of defined variables only help to allocate.
    counts(text, 2);
    counts(text, 3);
  }

  /** Whether a first line is that of an .nl file: g or b, and then a count of options or none. */
  static boolean opens(byte[] line, int at, int end) {
    byte next = at + 1 < end ? line[at + 1] : (byte) ' ';
    return (line[at] == 'g' || line[at] == 'b')
        && (LineReader.isSpace(next) || (next >= '0' && next <= '9'));
  }

  void markIntegers(Columns target) {
    for (int group = 0; group < groupEnd.length; group++) {
      for (int k = 1; k <= groupIntegers[group]; k++) {
        target.setInteger(groupEnd[group] - k, true);
      }
    }
  }

  private void requireRoomForIntegers(NlText text) throws ModelFormatException {
    int start = 0;
    for (int group = 0; group < groupEnd.length; start = groupEnd[group++]) {
      if (groupIntegers[group] > groupEnd[group] - start) {
        throw text.refusal("the header's counts of nonlinear and integer variables do not add up");
      }
    }
  }

  /** One line, with zeros for the counts that older writers leave out. */
  private static int[] counts(NlText text, int required) throws IOException {
    text.nextRecord();
    int[] counts = new int[MOST_COUNTS];
    for (int k = 0; k < MOST_COUNTS && (k < required || text.hasField()); k++) {
      counts[k] = text.count();
    }
    text.skipRecord();
    return counts;
  }

  private static void refuseIf(boolean present, String feature, NlText text)
      throws ModelFormatException {
    if (present) {
      throw text.refusal(feature + " are not supported");
    }
  }
}
