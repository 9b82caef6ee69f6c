package dev.midpath.bench.model;

import dev.midpath.Model;
import dev.midpath.Row;
import dev.midpath.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Capacitated facility location, with sites and customers scattered over the unit square.
 *
 * <p>Only its capacity row ties a site's shipments to its opening, so the relaxation is weak and
 * even a small model needs a tree. The factor of AΘAᵀ is a diagonal with one dense row per site.
 */
final class FacilityLocation {
  /** Total capacity over total demand. Above 1, opening every site is feasible. */
  private static final double CAPACITY_RATIO = 2;

  private FacilityLocation() {}

  static Model generate(int sites, int customers, Random random) {
    Model model = new Model();
    double[] demand = random.doubles(customers, 5, 35).toArray();
    double[] east = random.doubles(customers).toArray();
    double[] north = random.doubles(customers).toArray();
    double[] size = random.doubles(sites, 10, 160).toArray();
    double unit = CAPACITY_RATIO * Arrays.stream(demand).sum() / Arrays.stream(size).sum();
    List<Row> served =
        IntStream.range(0, customers).mapToObj(c -> model.addRow("serve" + c).equalTo(1)).toList();
    for (int s = 0; s < sites; s++) {
      double capacity = unit * size[s];
      double openingCost =
          random.nextDouble(90) + random.nextDouble(100, 110) * Math.sqrt(capacity);
      Variable open = model.addBinary("open" + s).cost(openingCost);
      Row load = model.addRow("load" + s).term(-capacity, open).atMost(0);
      double siteEast = random.nextDouble();
      double siteNorth = random.nextDouble();
      for (int c = 0; c < customers; c++) {
        double distance = StrictMath.hypot(east[c] - siteEast, north[c] - siteNorth);
        Variable share =
            model.addContinuous("share" + s + "_" + c, 0, 1).cost(10 * distance * demand[c]);
        load.term(demand[c], share);
        served.get(c).term(1, share);
      }
    }
    return model;
  }
}
