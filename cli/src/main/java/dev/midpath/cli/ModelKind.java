package dev.midpath.cli;

import dev.midpath.Model;
import java.util.Locale;

/** What a model's objective and rows are together, integers aside. */
enum ModelKind {
  LINEAR,
  QUADRATIC,
  NONLINEAR;

  static ModelKind of(Model model) {
    if (model.objectiveFunction().isPresent() || hasNonlinearRows(model)) {
      return NONLINEAR;
    }
    return model.quadraticTerms().isEmpty() ? LINEAR : QUADRATIC;
  }

  static boolean hasNonlinearRows(Model model) {
    return model.rows().stream().anyMatch(row -> row.function().isPresent());
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
