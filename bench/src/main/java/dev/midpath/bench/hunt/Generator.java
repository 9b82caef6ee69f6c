package dev.midpath.bench.hunt;

import static dev.midpath.bench.hunt.Specimen.INF;

import dev.midpath.bench.hunt.Curvature.Shape;
import dev.midpath.bench.hunt.Specimen.Column;
import dev.midpath.bench.hunt.Specimen.Constraint;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Makes the specimen of a seed. Rows are laid through or near a planted point, so that most models
 * are degenerate, and a nudge makes some just infeasible.
 */
final class Generator {
  enum Family {
    DEGENERATE,
    BADLY_SCALED,
    BIG_M,
    NEARLY_INFEASIBLE,
    OPEN_ENDED,
    COMBINATORIAL,
    CONDITIONAL,
    LARGE_COEFFICIENTS,
    LARGE_SIDES,
    WIDE_BOXES,
    SCALE_CHAIN,
    POLYNOMIAL_FIT;

    /** These are hard by the very digits of their data, which a disguise would round. */
    boolean isWide() {
      return compareTo(LARGE_COEFFICIENTS) >= 0;
    }
  }

  private final SplittableRandom random;
  private final Family family;
  private final Specimen specimen = new Specimen();
  private final double[] planted;

  /** Null for a linear objective. */
  private final @Nullable Shape shape;

  private Generator(long seed, boolean quadratic) {
    shape = quadratic ? shapeOf(seed) : null;
    random = new SplittableRandom(seed);
    family = familyOf(seed);
    planted = new double[family == Family.COMBINATORIAL ? between(5, 12) : between(2, 8)];
  }

  static Family familyOf(long seed) {
    return Family.values()[Math.floorMod(seed, Family.values().length)];
  }

  /** Each family meets each shape in turn. */
  static Shape shapeOf(long seed) {
    long round = Math.floorDiv(seed, Family.values().length);
    Shape[] shapes = Shape.values();
    return shapes[Math.floorMod(round, shapes.length)];
  }

  static Specimen generate(long seed, boolean quadratic) {
    return new Generator(seed, quadratic).build();
  }

  private Specimen build() {
    specimen.maximising = random.nextBoolean();
    WideNumbers wide = new WideNumbers(specimen, planted, random);
    if (family == Family.POLYNOMIAL_FIT) {
      wide.fitPolynomial();
      addCurvature();
      return specimen;
    }
    double integerShare =
        family == Family.COMBINATORIAL ? 0.9 : new double[] {0, 0, 0.5, 1}[between(0, 3)];
    for (int j = 0; j < planted.length; j++) {
      specimen.columns.add(column(j, chance(integerShare)));
    }
    if (family == Family.BIG_M
        || family == Family.CONDITIONAL
        || shape == Shape.SWITCHED_SQUARES
        || (shape == Shape.BINARY_PRODUCTS && family != Family.COMBINATORIAL)) {
      addSwitches();
    }
    if (shape == Shape.SWITCHED_SQUARES && family != Family.BIG_M) {
      addTightGates();
    }
    for (int count = between(1, 7); count > 0; count--) {
      specimen.rows.add(row());
    }
    switch (family) {
      case CONDITIONAL -> addConditions();
      case LARGE_COEFFICIENTS -> wide.enlargeCoefficients();
      case LARGE_SIDES -> wide.moveFarOut();
      case WIDE_BOXES -> wide.widenBoxes();
      case SCALE_CHAIN -> wide.chainScales();
      default -> {}
    }
    addCurvature();
    if (family == Family.BADLY_SCALED || (!family.isWide() && chance(0.1))) {
      disguise();
    }
    return specimen;
  }

  private Column column(int j, boolean integer) {
    Column column = new Column();
    column.integer = integer;
    column.cost = chance(0.2) ? 0 : between(-9, 9);
    if (family == Family.COMBINATORIAL) {
      column.upper = chance(0.8) ? 1 : between(2, 6);
      planted[j] = between(0, (int) column.upper);
      return column;
    }
    boolean openEnded =
        family == Family.OPEN_ENDED || family == Family.WIDE_BOXES || family == Family.SCALE_CHAIN;
    double open = (openEnded ? 0.6 : 0.25) * (integer ? 0.5 : 1);
    planted[j] = between(-2, 4);
    column.lower = chance(open) ? -INF : planted[j] - between(0, 3);
    column.upper = chance(1.3 * open) ? INF : planted[j] + between(0, 4);
    return column;
  }

  private Constraint row() {
    Constraint row = new Constraint(coefficients());
    double activity = 0;
    for (int j = 0; j < planted.length; j++) {
      activity += row.coefficient[j] * planted[j];
    }
    double nudge = family == Family.NEARLY_INFEASIBLE ? 0.5 : 0.05;
    activity += chance(nudge) ? between(-3, 3) : 0;
    double loose = family == Family.DEGENERATE ? 0.15 : 0.6;
    int sides = between(0, 9);
    if (sides < 6) {
      row.upper = activity + (sides > 0 && chance(loose) ? between(1, 6) : 0);
    }
    if (sides < 2 || sides >= 6) {
      row.lower = activity - (sides > 0 && chance(loose) ? between(1, 6) : 0);
    }
    return row;
  }

  /** Some rows repeat or combine earlier ones, and some columns run parallel. */
  private double[] coefficients() {
    double[] values = new double[planted.length];
    if (family != Family.BIG_M && !specimen.rows.isEmpty() && chance(0.2)) {
      for (int parts = between(1, 2); parts > 0; parts--) {
        Constraint earlier = specimen.rows.get(random.nextInt(specimen.rows.size()));
        int multiple = between(-2, 2);
        for (int j = 0; j < values.length; j++) {
          values[j] += multiple * earlier.coefficient[j];
        }
      }
      return values;
    }
    double density = 0.25 + 0.6 * random.nextDouble();
    int largest = new int[] {1, 3, 9, 40}[between(0, 3)];
    int least = family == Family.COMBINATORIAL && chance(0.7) ? 1 : -largest;
    for (int j = 0; j < values.length; j++) {
      values[j] = chance(density) ? between(least, largest) : 0;
    }
    values[1] = family == Family.DEGENERATE && planted.length % 2 == 0 ? -values[0] : values[1];
    return values;
  }

  /** Makes every second column a binary. Under big M, it opens the column before it. */
  private void addSwitches() {
    for (int j = 1; j < planted.length; j += 2) {
      Column binary = specimen.columns.get(j);
      binary.integer = true;
      binary.lower = 0;
      binary.upper = 1;
      planted[j] = planted[j - 1] > 0 ? 1 : between(0, 1);
      if (family == Family.BIG_M) {
        binary.cost = between(0, 30);
        addGate(j, Math.pow(10, between(2, 9))).upper = 0;
      }
    }
  }

  /** Holds the column before each binary to zero while that is off, as perspective cuts need. */
  private void addTightGates() {
    for (int j = 1; j < planted.length; j += 2) {
      Column column = specimen.columns.get(j - 1);
      planted[j - 1] = Math.max(0, planted[j - 1]);
      double most = planted[j - 1] + between(1, 6);
      column.lower = 0;
      column.upper = chance(0.5) ? INF : most;
      specimen.columns.get(j).cost = between(0, 12);
      addGate(j, most).upper = 0;
      if (planted[j - 1] >= planted[j] && chance(0.3)) {
        addGate(j, 1).lower = 0;
      }
    }
  }

  /** A row, as yet without limits, of the column before a binary less a multiple of that binary. */
  private Constraint addGate(int binary, double multiple) {
    Constraint gate = new Constraint(new double[planted.length]);
    gate.coefficient[binary - 1] = 1;
    gate.coefficient[binary] = -multiple;
    specimen.rows.add(gate);
    return gate;
  }

  private void addCurvature() {
    if (shape != null) {
      Curvature curvature = new Curvature(specimen, random);
      curvature.add(shape);
      if (chance(family == Family.BADLY_SCALED ? 0.5 : 0.1)) {
        curvature.reweigh();
      }
    }
  }

  private void addConditions() {
    specimen.setType = between(0, 2);
    specimen.setSize = specimen.setType == 0 ? 0 : between(2, Math.min(5, planted.length));
    for (int j = 0; j < planted.length; j += 2) {
      specimen.columns.get(j).semiContinuous = chance(0.4);
    }
    for (Constraint row : specimen.rows) {
      row.indicator = chance(0.4) ? 1 + 2 * random.nextInt(planted.length / 2) : Specimen.NONE;
    }
  }

  /** Scales by powers of ten, which round the data as a file's decimals do. */
  private void disguise() {
    for (Column column : specimen.columns) {
      column.scale = column.integer ? 1 : Math.pow(10, between(-3, 3));
    }
    specimen.rows.forEach(row -> row.scale = Math.pow(10, between(-5, 5)));
  }

  private int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }
}
