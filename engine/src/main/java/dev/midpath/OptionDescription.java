package dev.midpath;

import dev.midpath.option.OptionTable;
import java.util.List;

/**
 * One of the {@link Options}, in words for a program's own help or settings page.
 *
 * @param name what {@link Options#set} takes
 * @param sentence what the option does
 * @param range the values that it takes
 * @param isSwitch whether it is off by default, so that naming it can turn it on
 * @param isCommon whether the midpath command gives it a flag of its own
 */
public record OptionDescription(
    String name, String sentence, String range, boolean isSwitch, boolean isCommon) {
  /** Returns an immutable list of all options, in the order of the manual. */
  public static List<OptionDescription> all() {
    return OptionTable.all().stream()
        .map(
            option ->
                new OptionDescription(
                    option.name(),
                    option.sentence(),
                    option.range(),
                    option.defaultValue().equals(false),
                    OptionTable.FLAGS.contains(option)))
        .toList();
  }
}
