package dev.midpath.examples;

import static dev.midpath.Expression.sum;

import dev.midpath.Expression;
import dev.midpath.FeasibilityRelaxation;
import dev.midpath.Model;
import dev.midpath.Objective;
import dev.midpath.Result;
import dev.midpath.Row;
import dev.midpath.Solver;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ranked objectives and a feasibility relaxation: a fortnight's roster for a ward that lacks staff.
 * The relaxation names the shifts that stay short. Within that, nights are shared fairly, then
 * wishes and weekends are respected, and wages come last.
 */
public final class Roster {
  /** Days count from zero, which is a Monday. */
  record Nurse(
      String name, int mostShifts, double wage, Set<Integer> leave, Set<Integer> wishedOff) {}

  enum Shift {
    EARLY(2, 1),
    LATE(2, 1.1),
    NIGHT(1, 1.4);

    final int staff;
    final double premium;

    Shift(int staff, double premium) {
      this.staff = staff;
      this.premium = premium;
    }
  }

  private record Duty(Nurse nurse, int day, Shift shift) {}

  static final int DAYS = 14;
  static final int MOST_DAYS_IN_A_ROW = 5;
  static final List<Nurse> NURSES =
      List.of(
          new Nurse("Ada", 10, 210, Set.of(), Set.of(4, 5, 6)),
          new Nurse("Ben", 10, 190, Set.of(2, 3), Set.of(12, 13)),
          new Nurse("Cai", 10, 200, Set.of(), Set.of(0, 5, 6)),
          new Nurse("Dev", 8, 180, Set.of(1, 2, 3), Set.of(5, 11)),
          new Nurse("Eva", 8, 220, Set.of(2, 3, 4), Set.of(6, 13)),
          new Nurse("Fay", 8, 185, Set.of(9, 10), Set.of(5, 6, 12)),
          new Nurse("Gus", 8, 195, Set.of(), Set.of(2, 7, 13)));

  private static final List<String> WEEKDAYS =
      List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
  private static final List<Integer> SATURDAYS = List.of(5, 12);
  private static final List<Integer> ALL_DAYS = IntStream.range(0, DAYS).boxed().toList();
  private static final List<Shift> SHIFTS = List.of(Shift.values());

  private final Model model = new Model();
  private final Map<Duty, Variable> duties = new LinkedHashMap<>();
  private final List<Row> cover = new ArrayList<>();

  private Roster() {
    NURSES.forEach(this::addNurse);
    for (int day : ALL_DAYS) {
      for (Shift shift : SHIFTS) {
        Expression present = sum(NURSES, nurse -> sum(duty(nurse, day, shift)));
        cover.add(model.addRow(nameOf(day, shift), present.atLeast(shift.staff)));
        model.addRow("someone on " + nameOf(day, shift), present.atLeast(1));
      }
    }
    addObjectives();
  }

  /** Prints what is short, each objective's value, and the roster. */
  public static void main(String[] arguments) {
    Roster roster = new Roster();
    Solver solver = new Solver();
    System.out.println("As stated: " + solver.solve(roster.model).status());

    FeasibilityRelaxation relaxation = new FeasibilityRelaxation(roster.model);
    roster.cover.forEach(row -> relaxation.soften(row, 1));
    FeasibilityRelaxation.Plan plan = relaxation.solve(solver);
    Result result = plan.result();

    print("%s with %.0f shifts short:", result.status(), plan.weightedViolation());
    for (FeasibilityRelaxation.Violation missed : plan.violations()) {
      print("  %s lacks %.0f", missed.requirement().name(), missed.amount());
    }
    for (Objective objective : roster.model.objectives()) {
      print("Rank %d, %s: %d", objective.rank(), objective, Math.round(result.value(objective)));
    }
    print("Wages: %.0f", result.objective());
    NURSES.forEach(nurse -> print("%s %s", nurse.name(), roster.line(nurse, result)));
  }

  private void addNurse(Nurse nurse) {
    for (int day : ALL_DAYS) {
      for (Shift shift : SHIFTS) {
        Variable works = model.addBinary(nurse.name() + " on " + nameOf(day, shift));
        duties.put(new Duty(nurse, day, shift), works.cost(nurse.wage() * shift.premium));
      }
      String when = nurse.name() + " on day " + day;
      model.addRow(when, works(nurse, day).atMost(nurse.leave().contains(day) ? 0 : 1));
      if (day > 0) {
        Expression byDay = duty(nurse, day, Shift.EARLY).plus(duty(nurse, day, Shift.LATE));
        model.addRow("sleep for " + when, byDay.atMost(duty(nurse, day - 1, Shift.NIGHT).not()));
      }
      if (day >= MOST_DAYS_IN_A_ROW) {
        List<Integer> run = ALL_DAYS.subList(day - MOST_DAYS_IN_A_ROW, day + 1);
        model.addRow("rest for " + when, sum(run, d -> works(nurse, d)).atMost(MOST_DAYS_IN_A_ROW));
      }
    }
    Expression shifts = sum(ALL_DAYS, day -> works(nurse, day));
    model.addRow("contract of " + nurse.name(), shifts.atMost(nurse.mostShifts()));
  }

  private void addObjectives() {
    List<Expression> nights = new ArrayList<>();
    List<Variable> splitWeekends = new ArrayList<>();
    Expression refused = Expression.constant(0);
    for (Nurse nurse : NURSES) {
      nights.add(sum(ALL_DAYS, day -> sum(duty(nurse, day, Shift.NIGHT))));
      for (int saturday : SATURDAYS) {
        Expression difference = works(nurse, saturday).minus(works(nurse, saturday + 1));
        splitWeekends.add(model.addAbs(nurse.name() + " splits " + saturday, difference));
      }
      List<Integer> wished = ALL_DAYS.stream().filter(nurse.wishedOff()::contains).toList();
      refused = refused.plus(sum(wished, day -> works(nurse, day)));
    }
    model.addObjective("most nights", 1, model.addMax("most nights", nights));
    // A split weekend is as bad as two refused wishes, and one more wish may go to save wages.
    model.addObjective("refused wishes", 2, refused).tolerance(1, 0);
    model.addObjective("split weekends", 2, sum(splitWeekends)).weight(2);
  }

  private Variable duty(Nurse nurse, int day, Shift shift) {
    return duties.get(new Duty(nurse, day, shift));
  }

  private Expression works(Nurse nurse, int day) {
    return sum(SHIFTS, shift -> sum(duty(nurse, day, shift)));
  }

  /** A letter for each day. */
  private String line(Nurse nurse, Result result) {
    StringBuilder line = new StringBuilder(".".repeat(DAYS));
    duties.forEach(
        (duty, works) -> {
          if (duty.nurse().equals(nurse) && result.value(works) > 0.5) {
            line.setCharAt(duty.day(), duty.shift().name().charAt(0));
          }
        });
    return line.toString();
  }

  static String nameOf(int day, Shift shift) {
    return WEEKDAYS.get(day % 7) + " " + (day + 1) + " " + shift.name().toLowerCase(Locale.ROOT);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The examples depend on Midpath alone.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
