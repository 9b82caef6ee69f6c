package dev.midpath.mip;

import dev.midpath.core.Problem;
import dev.midpath.oracle.Problems;
import java.util.Arrays;
import java.util.Random;

/** Uncapacitated facility location with one gate a site: few integers in a large, weak LP. */
final class Sites {
  final Problem problem;
  final double optimum;

  /** The columns are the sites, and then each customer's share of each site. */
  Sites(Random random, int sites, int customers) {
    int columns = sites * (1 + customers);
    double[] cost = random.doubles(columns, 1, 100).toArray();
    double[] upper = new double[columns];
    double[][] rows = new double[sites + customers][columns + 2];
    Arrays.fill(upper, 1);
    for (int site = 0; site < sites; site++) {
      cost[site] = random.nextInt(500, 1500);
      rows[site][0] = -Problems.INF;
      rows[site][1 + site] = -customers;
    }
    for (int customer = 0; customer < customers; customer++) {
      double[] served = rows[sites + customer];
      served[0] = 1;
      served[columns + 1] = 1;
      for (int site = 0; site < sites; site++) {
        int share = sites * (1 + customer) + site;
        served[1 + share] = 1;
        rows[site][1 + share] = 1;
      }
    }
    problem = Problems.withIntegers(Problems.of(cost, new double[columns], upper, rows), sites);
    double least = Problems.INF;
    for (int open = 1; open < 1 << sites; open++) {
      least = Math.min(least, costOfOpening(open, sites, cost));
    }
    optimum = least;
  }

  /** Each customer goes to the cheapest of the sites whose bits are set. */
  private static double costOfOpening(int open, int sites, double[] cost) {
    double total = 0;
    for (int site = 0; site < sites; site++) {
      total += (open >> site & 1) * cost[site];
    }
    for (int first = sites; first < cost.length; first += sites) {
      double cheapest = Problems.INF;
      for (int site = 0; site < sites; site++) {
        cheapest = (open >> site & 1) == 0 ? cheapest : Math.min(cheapest, cost[first + site]);
      }
      total += cheapest;
    }
    return total;
  }
}
