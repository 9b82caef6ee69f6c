package dev.midpath.option;

import java.util.List;

/**
 * One option: its name, the values that it takes, its default and a sentence on what it does.
 *
 * <p>The declarations are in {@link OptionTable}. A value is checked wherever it enters, so the
 * solver never meets one outside the domain.
 *
 * @param <T> the type of the value
 */
public record Option<T>(String name, OptionType<T> domain, T defaultValue, String sentence) {
  /** The values that the option takes, in words that can follow "must be". */
  public String range() {
    return domain.describe();
  }

  /** The value that {@code text} spells; throws IllegalArgumentException if there is none. */
  T parse(String text) {
    T value = domain.parse(text.strip());
    if (value == null || !domain.contains(value)) {
      throw refusal(text);
    }
    return value;
  }

  T checked(T value) {
    if (!domain.contains(value)) {
      throw refusal(String.valueOf(value));
    }
    return value;
  }

  private IllegalArgumentException refusal(String given) {
    List<String> words = domain.words();
    String hint = "";
    if (!words.isEmpty() && !given.isBlank()) {
      hint = "; the nearest is '" + Spelling.nearest(given.strip(), words) + "'";
    } else if (given.strip().matches("[-+]?[0-9.]+(,[0-9.]+)+([eE].*)?")) {
      hint = "; write a number without commas, and with a point before its decimals";
    }
    return new IllegalArgumentException(
        name + " must be " + range() + ", not '" + given + "'" + hint);
  }
}
