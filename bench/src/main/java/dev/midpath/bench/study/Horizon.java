package dev.midpath.bench.study;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** The model of a {@link Plant}'s next periods, which is changed in place as time goes by. */
final class Horizon {
  /** The two ways in which people roll a horizon. */
  enum Roll {
    /** The variables stand for periods from now, and the data move through the rows' limits. */
    SHIFT,
    /** The variables stand for dates. The first period's are removed, and a last one's added. */
    SLIDE
  }

  private record Period(List<Variable> variables, List<Row> rows) {}

  final Model model = new Model();
  private final Plant plant;
  private final Roll roll;
  private final double revision;
  private final Random errors = new Random(1);
  private final List<Period> window = new ArrayList<>();

  /** The decisions that were carried out, by period. Before the first, all are zero. */
  private final List<double[]> history = new ArrayList<>();

  /**
   * @param revision the most by which a forecast is off, as a share. Each window has new forecasts.
   */
  Horizon(Plant plant, int periods, Roll roll, double revision) {
    this.revision = revision;
    this.plant = plant;
    this.roll = roll;
    while (window.size() < periods) {
      append();
    }
    setLimits();
  }

  /** Carries out the first period of a plan. */
  void advance(ToDoubleFunction<Variable> plan) {
    history.add(window.get(0).variables.stream().mapToDouble(plan).toArray());
    if (roll == Roll.SLIDE) {
      Period past = window.remove(0);
      model.removeRows(past.rows).removeVariables(past.variables);
      append();
    }
    setLimits();
  }

  private void append() {
    String date = "_" + (history.size() + window.size());
    Period period = new Period(new ArrayList<>(), new ArrayList<>());
    window.add(period);
    for (Plant.Decision decision : plant.decisions) {
      Variable x = model.addContinuous("x" + period.variables.size() + date, 0, decision.upper());
      period.variables.add(x.integer(decision.integer()).cost(decision.cost()));
    }
    for (Plant.Rule rule : plant.rules) {
      Row row = model.addRow("r" + period.rows.size() + date);
      period.rows.add(row);
      for (Plant.Term term : rule.terms()) {
        int place = window.size() - 1 - term.lag();
        if (place >= 0) {
          row.term(term.coefficient(), window.get(place).variables.get(term.decision()));
        }
      }
    }
  }

  /** A term in a period that has passed is a constant, and moves the limits. */
  private void setLimits() {
    for (int place = 0; place < window.size(); place++) {
      int date = history.size() + place;
      double forecast = 1 + revision * errors.nextDouble(-1, 1);
      for (int r = 0; r < plant.rules.size(); r++) {
        Plant.Rule rule = plant.rules.get(r);
        double level = Math.rint(forecast * rule.level().applyAsDouble(date));
        for (Plant.Term term : rule.terms()) {
          if (term.lag() > place && term.lag() <= date) {
            level -= term.coefficient() * history.get(date - term.lag())[term.decision()];
          }
        }
        window.get(place).rows.get(r).between(level + rule.below(), level + rule.above());
      }
    }
  }
}
