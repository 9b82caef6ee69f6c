package dev.midpath.model;

import dev.midpath.core.Problem;

/**
 * A model as its author stated it, in primitive arrays. Callers check values before storing them.
 *
 * <p>Internal code and tests get the solver's form of any model by {@code
 * ModelData.behind(model).toProblem()}, where the model may come from {@code
 * ModelReader.read(path)}.
 */
public final class ModelData {
  public final Columns columns = new Columns();
  public final Intervals rows = new Intervals();
  public final Entries entries = new Entries();
  public boolean maximising;
  public double objectiveConstant;

  ModelData() {}

  public static ModelData behind(ModelBase model) {
    return model.data;
  }

  /** Takes an objective value from the model's sense to the minimising form, or back. */
  public double signed(double objective) {
    return maximising ? 0 - objective : objective;
  }

  /** A copy in minimising form: when maximising, the costs and the constant are negated. */
  public Problem toProblem() {
    int columnCount = columns.size();
    double[] cost = new double[columnCount];
    boolean[] integer = new boolean[columnCount];
    for (int j = 0; j < columnCount; j++) {
      cost[j] = signed(columns.cost(j));
      integer[j] = columns.isInteger(j);
    }
    return new Problem(
        entries.toMatrix(rows.size(), columnCount),
        cost,
        signed(objectiveConstant),
        columns.copyOfLower(),
        columns.copyOfUpper(),
        rows.copyOfLower(),
        rows.copyOfUpper(),
        integer);
  }
}
