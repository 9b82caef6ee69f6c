package dev.midpath.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values that an option takes, and how they are spelled.
 *
 * <p>Numbers are parsed by BigDecimal, which unlike Double refuses NaN, {@code 2f} and {@code
 * 0x1p3}. The word {@code none} spells the absence of a limit.
 */
interface OptionType<T> {
  String NONE = "none";

  /** The value that {@code text} spells, or null if it spells none of this type. */
  @Nullable T parse(String text);

  default boolean contains(T value) {
    return true;
  }

  String format(T value);

  String describe();

  /** The words for all its values, if they can be listed. */
  default List<String> words() {
    return List.of();
  }

  /** Numbers from {@code least} to {@code most}, and perhaps one value that means "none". */
  record Reals(double least, double most, @Nullable Double none) implements OptionType<Double> {

    @Override
    public @Nullable Double parse(String text) {
      if (text.equalsIgnoreCase(NONE)) {
        return none;
      }
      if (text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity")) {
        return Double.POSITIVE_INFINITY;
      }
      try {
        return new BigDecimal(text).doubleValue();
      } catch (NumberFormatException malformed) {
        return null;
      }
    }

    @Override
    public boolean contains(Double value) {
      return value.equals(none) || (Double.isFinite(value) && value >= least && value <= most);
    }

    @Override
    public String format(Double value) {
      return value.equals(none) ? NONE : shortest(value);
    }

    @Override
    public String describe() {
      String numbers = "a number";
      if (Double.isFinite(most)) {
        numbers += " from " + shortest(least) + " to " + shortest(most);
      } else if (Double.isFinite(least)) {
        numbers += " of at least " + shortest(least);
      }
      return none == null ? numbers : numbers + ", or " + NONE;
    }

    private static String shortest(double value) {
      return Double.toString(value).replace(".0E", "e").replaceFirst("\\.0$", "");
    }
  }

  /** Whole numbers from some least one up, of which the largest means "none". */
  record Counts(long least) implements OptionType<Long> {

    @Override
    public @Nullable Long parse(String text) {
      if (text.equalsIgnoreCase(NONE)) {
        return Long.MAX_VALUE;
      }
      try {
        return new BigDecimal(text).longValueExact();
      } catch (NumberFormatException | ArithmeticException malformed) {
        return null;
      }
    }

    @Override
    public boolean contains(Long value) {
      return value >= least;
    }

    @Override
    public String format(Long value) {
      return value == Long.MAX_VALUE ? NONE : value.toString();
    }

    @Override
    public String describe() {
      return "a whole number of at least " + least + ", or " + NONE;
    }
  }

  /** A number of threads, with zero spelled "auto". */
  final class Threads implements OptionType<Integer> {
    private static final String AUTO = "auto";
    private static final int MOST = 1024;

    @Override
    public @Nullable Integer parse(String text) {
      if (text.equalsIgnoreCase(AUTO)) {
        return 0;
      }
      Long count = new Counts(0).parse(text);
      return count == null || count < 1 || count > MOST ? null : count.intValue();
    }

    @Override
    public boolean contains(Integer value) {
      return value >= 0 && value <= MOST;
    }

    @Override
    public String format(Integer value) {
      return value == 0 ? AUTO : value.toString();
    }

    @Override
    public String describe() {
      return "a whole number from 1 to " + MOST + ", or " + AUTO;
    }
  }

  /** On or off; true, false, yes and no are understood too. */
  final class Switch implements OptionType<Boolean> {
    @Override
    public @Nullable Boolean parse(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "on", "true", "yes" -> Boolean.TRUE;
        case "off", "false", "no" -> Boolean.FALSE;
        default -> null;
      };
    }

    @Override
    public String format(Boolean value) {
      return value ? "on" : "off";
    }

    @Override
    public String describe() {
      return "on or off";
    }
  }

  /** The constants of an enum, spelled in lower case with hyphens. */
  record Choices<E extends Enum<E>>(List<E> choices) implements OptionType<E> {

    @Override
    public @Nullable E parse(String text) {
      String word = text.replace('_', '-');
      return choices.stream()
          .filter(each -> format(each).equalsIgnoreCase(word))
          .findFirst()
          .orElse(null);
    }

    @Override
    public String format(E value) {
      return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public List<String> words() {
      return choices.stream().map(this::format).toList();
    }

    @Override
    public String describe() {
      List<String> words = new ArrayList<>(words());
      String last = words.remove(words.size() - 1);
      return String.join(", ", words) + " or " + last;
    }
  }

  /** Any number of an enum's constants, separated by commas. */
  record Subsets<E extends Enum<E>>(Choices<E> members) implements OptionType<Set<E>> {

    @Override
    public @Nullable Set<E> parse(String text) {
      if (text.equalsIgnoreCase(NONE)) {
        return Set.of();
      }
      List<E> chosen = new ArrayList<>();
      for (String word : text.split(",", -1)) {
        E member = members.parse(word.strip());
        if (member == null) {
          return null;
        }
        chosen.add(member);
      }
      return Set.copyOf(chosen);
    }

    @Override
    public String format(Set<E> value) {
      List<String> words = value.stream().sorted().map(members::format).toList();
      return words.isEmpty() ? NONE : String.join(",", words);
    }

    @Override
    public String describe() {
      return NONE + ", or a list with commas of " + members.describe();
    }
  }
}
