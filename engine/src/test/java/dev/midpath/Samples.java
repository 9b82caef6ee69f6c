package dev.midpath;

import static dev.midpath.Expression.dot;

import dev.midpath.core.Problem;
import dev.midpath.model.ModelData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded models for the tests of the public API. */
final class Samples {
  private Samples() {}

  /** A sparse packing LP, which maximises over boxed variables and always has an optimum. */
  static Model packing(int rows, int columns, long seed) {
    Random random = new Random(seed);
    Model model = new Model().maximise();
    for (int i = 0; i < rows; i++) {
      model.addRow("r" + i).atMost(20 + random.nextInt(30));
    }
    for (int j = 0; j < columns; j++) {
      Variable x = model.addContinuous("x" + j, 0, 10).cost(1 + 9 * random.nextDouble());
      for (int k = 0; k < 4; k++) {
        model.row(random.nextInt(rows)).term(1 + 4 * random.nextDouble(), x);
      }
    }
    return model;
  }

  /** Knapsacks whose profits follow their weights, so that the search has work to do. */
  static Model knapsacks(int rows, int items, long seed) {
    Random random = new Random(seed);
    Model model = new Model();
    List<Variable> take = new ArrayList<>();
    for (int j = 0; j < items; j++) {
      take.add(model.addBinary("take" + j));
    }
    double[] profit = random.ints(items, 0, 300).asDoubleStream().toArray();
    for (int i = 0; i < rows; i++) {
      double[] weight = random.ints(items, 1, 1000).asDoubleStream().toArray();
      model.addRow("sack" + i, dot(weight, take).atMost(Arrays.stream(weight).sum() / 2));
      Arrays.setAll(profit, j -> profit[j] + weight[j]);
    }
    return model.maximise(dot(profit, take));
  }

  /** Items that share a machine, with set-up costs and stock. Cuts close most of its wide gap. */
  static Model lotSizing(int items, int periods, long seed) {
    Random random = new Random(seed);
    Model model = new Model();
    double capacity = 150.0 * items;
    for (int t = 0; t < periods; t++) {
      model.addRow("machine" + t).atMost(capacity);
    }
    for (int i = 0; i < items; i++) {
      Expression opening = Expression.constant(0);
      for (int t = 0; t < periods; t++) {
        String name = i + "_" + t;
        Variable setUp = model.addBinary("setUp" + name).cost(random.nextInt(200, 1000));
        Variable made = model.addContinuous("made" + name, 0, capacity);
        Variable stock = model.addContinuous("stock" + name, 0, capacity * periods).cost(2);
        model.addRow("gate" + name).term(1, made).term(-capacity, setUp).atMost(0);
        model.addRow(
            "need" + name, opening.plus(made).minus(stock).equalTo(random.nextInt(20, 140)));
        model.row(t).term(1, made);
        opening = stock.times(1);
      }
    }
    return model;
  }

  static List<Variable> variables(Model model) {
    return IntStream.range(0, model.variableCount()).mapToObj(model::variable).toList();
  }

  static Problem problem(Model model) {
    return ModelData.behind(model).toProblem();
  }

  /** The coefficients, row by row. */
  static double[][] matrix(Model model) {
    var byRow = problem(model).matrix.transpose();
    double[][] dense = new double[model.rowCount()][model.variableCount()];
    for (int i = 0; i < dense.length; i++) {
      byRow.addColumn(i, 1, dense[i]);
    }
    return dense;
  }

  /** Options from words such as "lp=ipm crossover=off". */
  static Options options(String assignments) {
    Options options = Options.defaults();
    for (String assignment : assignments.split(" ", -1)) {
      options = options.set(assignment.replaceAll("=.*", ""), assignment.replaceAll(".*=", ""));
    }
    return options;
  }
}
