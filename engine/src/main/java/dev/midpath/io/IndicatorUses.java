package dev.midpath.io;

import dev.midpath.io.text.Texts;
import dev.midpath.model.ModelData;
import java.util.LinkedHashMap;
import java.util.Map;

/** The columns that serve as indicators. Whether they are binary is known only at the end. */
final class IndicatorUses {
  private final Map<Integer, Long> firstLine = new LinkedHashMap<>();
  private final Diagnostics diagnostics;

  IndicatorUses(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void note(int column) {
    firstLine.putIfAbsent(column, diagnostics.line());
  }

  void requireBinary(ModelData model) throws ModelFormatException {
    for (Map.Entry<Integer, Long> use : firstLine.entrySet()) {
      if (!model.isBinary(use.getKey())) {
        String name = Texts.quoted(model.columns.names().get(use.getKey()));
        throw diagnostics.refusalAt(use.getValue(), "the indicator " + name + " is not binary");
      }
    }
  }
}
