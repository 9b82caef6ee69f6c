package dev.midpath.tool;

import dev.midpath.option.OptionTable;
import java.util.List;

/** An option that has a flag of its own, with the words for its help. */
public record Flag(String name, String sentence, String range, boolean isSwitch) {
  /** A switch is an option that is off by default, and is turned on by naming it. */
  public static List<Flag> all() {
    return OptionTable.FLAGS.stream()
        .map(o -> new Flag(o.name(), o.sentence(), o.range(), o.defaultValue().equals(false)))
        .toList();
  }
}
