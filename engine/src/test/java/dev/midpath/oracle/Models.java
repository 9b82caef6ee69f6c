package dev.midpath.oracle;

import dev.midpath.Model;
import dev.midpath.Variable;
import dev.midpath.core.Problem;
import java.util.List;

/** Takes the oracles' problems to the public API. */
public final class Models {
  private Models() {}

  public static Model of(Problem problem) {
    Model model = new Model().objectiveConstant(problem.offset);
    List<Variable> variables = model.addVariables("x", problem.lower, problem.upper, problem.cost);
    variables.forEach(variable -> variable.integer(problem.integer[variable.index()]));
    model.addRows("r", problem.rowLower, problem.rowUpper);
    for (Variable variable : variables) {
      int j = variable.index();
      for (int k = problem.matrix.start[j]; k < problem.matrix.start[j + 1]; k++) {
        model.row(problem.matrix.index[k]).term(problem.matrix.value[k], variable);
      }
    }
    return model;
  }
}
