package dev.midpath.cli.check;

import dev.midpath.Model;

/** A model's rows or its columns, for code that treats the two alike. */
public final class Axis {
  public static final int ABSENT = -1;

  private final Model model;
  private final boolean ofRows;

  private Axis(Model model, boolean ofRows) {
    this.model = model;
    this.ofRows = ofRows;
  }

  public static Axis rows(Model model) {
    return new Axis(model, true);
  }

  public static Axis columns(Model model) {
    return new Axis(model, false);
  }

  public int size() {
    return ofRows ? model.rowCount() : model.variableCount();
  }

  public String name(int index) {
    return ofRows ? model.row(index).name() : model.variable(index).name();
  }

  /** The index of a name, or {@link #ABSENT}. */
  public int find(String name) {
    try {
      return ofRows ? model.row(name).index() : model.variable(name).index();
    } catch (IllegalArgumentException unknown) {
      return ABSENT;
    }
  }

  public double lower(int index) {
    return ofRows ? model.row(index).lower() : model.variable(index).lower();
  }

  public double upper(int index) {
    return ofRows ? model.row(index).upper() : model.variable(index).upper();
  }
}
