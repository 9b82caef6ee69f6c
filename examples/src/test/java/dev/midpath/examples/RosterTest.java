package dev.midpath.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.examples.Roster.Nurse;
import dev.midpath.examples.Roster.Shift;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds what the example says against the roster that it prints. */
class RosterTest {
  private static List<String> lines;

  @BeforeAll
  static void run() throws Exception {
    String path = Programs.pathWithCombinatorial(Programs.home(Roster.class));
    lines = Programs.java("-cp", path, Roster.class.getName());
  }

  /** The ward needs 70 shifts, and the contracts allow 62. */
  @Test
  void namesTheEightShiftsThatAreShort() {
    assertThat(lines).startsWith("As stated: INFEASIBLE", "OPTIMAL with 8 shifts short:");
    List<String> missing = new ArrayList<>();
    for (int day = 0; day < Roster.DAYS; day++) {
      for (Shift shift : Shift.values()) {
        long present = present(day, shift);
        assertThat(present).isPositive();
        if (present < shift.staff) {
          missing.add("  " + Roster.nameOf(day, shift) + " lacks " + (shift.staff - present));
        }
      }
    }
    assertThat(lines.stream().filter(line -> line.contains("lacks"))).hasSize(8).isEqualTo(missing);
  }

  @Test
  void keepsTheHardRules() {
    for (Nurse nurse : Roster.NURSES) {
      String days = daysOf(nurse);
      assertThat(days.replace(".", "")).hasSizeLessThanOrEqualTo(nurse.mostShifts());
      assertThat(days).doesNotContain("NE", "NL").doesNotContainPattern("[ELN]{6}");
      nurse.leave().forEach(day -> assertThat(days.charAt(day)).isEqualTo('.'));
    }
  }

  /** Seven nurses share 14 nights, so two each is the fairest. */
  @Test
  void statesEachObjectiveOfThatRoster() {
    long refused = 0;
    int split = 0;
    double wages = 0;
    for (Nurse nurse : Roster.NURSES) {
      String days = daysOf(nurse);
      assertThat(days.replaceAll("[^N]", "")).hasSize(2);
      refused += nurse.wishedOff().stream().filter(day -> days.charAt(day) != '.').count();
      for (int saturday = 5; saturday < Roster.DAYS; saturday += 7) {
        split += (days.charAt(saturday) == '.') == (days.charAt(saturday + 1) == '.') ? 0 : 1;
      }
      for (Shift shift : Shift.values()) {
        long count = days.chars().filter(letter -> letter == shift.name().charAt(0)).count();
        wages += (double) count * shift.premium * nurse.wage();
      }
    }
    assertThat(lines)
        .containsSequence(
            "Rank 1, most nights: 2",
            "Rank 2, refused wishes: " + refused,
            "Rank 2, split weekends: " + split,
            String.format(Locale.ROOT, "Wages: %.0f", wages));
  }

  private static long present(int day, Shift shift) {
    return Roster.NURSES.stream()
        .filter(nurse -> daysOf(nurse).charAt(day) == shift.name().charAt(0))
        .count();
  }

  private static String daysOf(Nurse nurse) {
    String line = lines.get(lines.size() - Roster.NURSES.size() + Roster.NURSES.indexOf(nurse));
    assertThat(line).startsWith(nurse.name());
    return line.substring(nurse.name().length() + 1);
  }
}
