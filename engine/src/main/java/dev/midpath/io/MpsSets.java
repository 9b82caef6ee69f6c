package dev.midpath.io;

import dev.midpath.model.Names;

/**
 * Keeps the first named set of an RHS, RANGES or BOUNDS section and passes over the others. A
 * record with no set name belongs to the set above it, or to the first if none is above.
 */
final class MpsSets {
  private final String section;
  private final MpsFields fields;
  private final Diagnostics diagnostics;
  private final Names first = new Names();
  private boolean inFirst = true;

  MpsSets(String section, MpsFields fields, Diagnostics diagnostics) {
    this.section = section;
    this.fields = fields;
    this.diagnostics = diagnostics;
  }

  /** Moves to the set that {@code field} names. */
  void enter(int field) throws ModelFormatException {
    if (first.size() == 0) {
      fields.addTo(first, field);
    }
    inFirst = fields.matches(first, 0, field);
    if (!inFirst && diagnostics.isNew(section)) {
      diagnostics.warn(
          section,
          "only the first " + section + " set is used, so " + fields.quoted(field) + " is ignored");
    }
  }

  boolean inFirst() {
    return inFirst;
  }
}
