package dev.midpath.option;

import java.util.HashMap;
import java.util.Map;

/** An immutable value for every option. A look-up hashes, so read it before a hot loop. */
public final class Settings {
  private static final Settings DEFAULTS = new Settings(Map.of());

  private final Map<String, Object> changed;

  private Settings(Map<String, Object> changed) {
    this.changed = changed;
  }

  public static Settings defaults() {
    return DEFAULTS;
  }

  @SuppressWarnings("unchecked") // Only with() stores a value, and it takes the option's own type.
  public <T> T get(Option<T> option) {
    return (T) changed.getOrDefault(option.name(), option.defaultValue());
  }

  public boolean isDefault(Option<?> option) {
    return get(option).equals(option.defaultValue());
  }

  public boolean uses(SearchPart part) {
    boolean isOff = part == SearchPart.CUTS && get(OptionTable.CUTS) == CutLevel.OFF;
    return !isOff && !get(OptionTable.WITHOUT).contains(part);
  }

  /**
   * Whether the solve must take the same path on every machine. An option that is left automatic
   * then follows neither the number of cores nor the kind of processor.
   */
  public boolean isPortable() {
    return !isDefault(OptionTable.WORK_LIMIT);
  }

  /** These settings for a search that is only a means, and must not stop at the user's goal. */
  public Settings withoutGoal() {
    return with(OptionTable.TARGET, Double.NaN).with(OptionTable.SOLUTION_LIMIT, Long.MAX_VALUE);
  }

  /** The value as a user would type it. */
  public <T> String text(Option<T> option) {
    return option.domain().format(get(option));
  }

  /** These settings with one changed; throws IllegalArgumentException if it is out of range. */
  public <T> Settings with(Option<T> option, T value) {
    Map<String, Object> copy = new HashMap<>(changed);
    copy.put(option.name(), option.checked(value));
    return new Settings(copy);
  }

  /** Like {@link #with}, from the value as a user types it. */
  public <T> Settings withText(Option<T> option, String text) {
    return with(option, option.parse(text));
  }
}
