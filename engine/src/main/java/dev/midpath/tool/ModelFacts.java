package dev.midpath.tool;

import dev.midpath.Model;
import dev.midpath.core.Functions;
import dev.midpath.core.Hessian;
import dev.midpath.function.Node;
import dev.midpath.linalg.sparse.SparseMatrix;
import dev.midpath.model.ModelData;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The parts of a model that the API can state but not read back. Nothing here may be written. */
public final class ModelFacts {
  /** The objective's key among the {@link #functions}. */
  public static final int OBJECTIVE = Functions.OBJECTIVE;

  public final boolean maximising;
  public final double objectiveConstant;

  /** The coefficients in compressed columns: where each starts, and each entry's row and value. */
  public final int[] start, row;

  public final double[] value;
  public final Quadratic quadratic;

  /** By row: what it adds to its other terms, in the model's own sense. */
  public final SortedMap<Integer, Node> functions;

  public final Set<Integer> semiContinuous;
  public final List<OrderedSet> sets;

  /** By row. */
  public final Map<Integer, Indicator> indicators = new TreeMap<>();

  /** The names of a file's N rows besides the objective. */
  public final List<String> droppedRows;

  /** The Q of the objective's ½ xᵀQx. Its order may be less than the number of columns. */
  public static final class Quadratic {
    public final boolean isZero;
    public final double[] diagonal;

    /** The entries below the diagonal, in compressed columns. */
    public final int[] start, row;

    public final double[] value;

    private Quadratic(Hessian hessian) {
      isZero = hessian.isZero();
      diagonal = hessian.diagonal;
      start = hessian.below.start;
      row = hessian.below.index;
      value = hessian.below.value;
    }
  }

  /** At most {@code type} members are nonzero, and they are neighbours. */
  public record OrderedSet(int type, List<Integer> members) {}

  /** The value of a binary column under which a row holds. */
  public record Indicator(int column, boolean whenOne) {}

  public ModelFacts(Model model) {
    ModelData data = ModelData.behind(model);
    maximising = data.maximising;
    objectiveConstant = data.objectiveConstant;
    SparseMatrix matrix = data.toMatrix();
    start = matrix.start;
    row = matrix.index;
    value = matrix.value;
    quadratic = new Quadratic(data.toStatedHessian());
    functions = data.nonlinear.byRow();
    semiContinuous = data.semiContinuous;
    sets = data.sets.stream().map(set -> new OrderedSet(set.type(), set.members())).toList();
    data.indicators.forEach((i, on) -> indicators.put(i, new Indicator(on.column(), on.whenOne())));
    droppedRows = data.droppedRows;
  }

  public boolean hasNonlinearRows() {
    return !functions.tailMap(0).isEmpty();
  }

  /** The word for the objective and the rows together. */
  public String kind() {
    return !functions.isEmpty() ? "nonlinear" : quadratic.isZero ? "linear" : "quadratic";
  }
}
