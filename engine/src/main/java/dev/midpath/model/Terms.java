package dev.midpath.model;

import dev.midpath.core.Functions;
import dev.midpath.function.Node;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A function taken apart into what a model stores separately: a constant, linear terms, products of
 * two columns, and the rest. A sum that overflows throws an {@link ArithmeticException}, whose
 * message can follow the name of a place.
 */
public final class Terms {
  /** Multiplying out may give this many products, and this many more for each term written. */
  private static final long FREE_PRODUCTS = 1 << 18, PRODUCTS_PER_TERM = 8;

  public double constant;

  /** By column. */
  public final SortedMap<Integer, Double> linear = new TreeMap<>();

  public final Products products = new Products();
  public @Nullable Node rest;

  private Terms() {}

  /** Multiplies nothing out, since a square shows its convexity and stays sparse. */
  public static Terms split(Node function) {
    Terms terms = new Terms();
    Node sum = function.asSum();
    terms.constant = sum.constant;
    Node.Sum rest = null;
    for (int k = 0; k < sum.children.length; k++) {
      if (sum.children[k].kind == Node.Kind.VARIABLE) {
        terms.addLinear(sum.children[k].column, sum.weights[k]);
      } else {
        rest = (rest == null ? new Node.Sum() : rest).add(sum.weights[k], sum.children[k]);
      }
    }
    terms.rest = rest == null ? null : rest.toNode();
    return terms;
  }

  /** Multiplies out a quadratic function, unless that would make it far larger. */
  public static Terms ofObjective(Node function) {
    return isQuadratic(function) && staysSmall(function.asSum())
        ? multipliedOut(function)
        : split(function);
  }

  /** Whether each term is a column, or the product of two affine functions. */
  public static boolean isQuadratic(Node function) {
    for (Node term : function.asSum().children) {
      if (term.kind != Node.Kind.VARIABLE && !term.isProduct()) {
        return false;
      }
    }
    return true;
  }

  /** Of a function that {@link #isQuadratic}. It leaves no rest. */
  public static Terms multipliedOut(Node function) {
    Terms terms = new Terms();
    Node sum = function.asSum();
    terms.constant = sum.constant;
    for (int k = 0; k < sum.children.length; k++) {
      Node term = sum.children[k];
      if (term.kind == Node.Kind.VARIABLE) {
        terms.addLinear(term.column, sum.weights[k]);
      } else {
        terms.addProduct(sum.weights[k], firstFactor(term), lastFactor(term));
      }
    }
    return terms;
  }

  /** Makes these the whole of a model's objective, or throws and changes nothing. */
  public void replaceObjective(ModelData model) {
    for (Products.Term term : products.terms()) {
      finite(QuadraticTerms.entryOf(term.first(), term.second(), term.coefficient()));
    }
    for (int j = 0; j < model.columns.size(); j++) {
      model.columns.setCost(j, 0);
    }
    model.quadratic = new QuadraticTerms();
    model.objectiveConstant = 0;
    addToObjective(model);
  }

  /** Adds these to a model's objective, which must have no function yet. */
  public void addToObjective(ModelData model) {
    for (Map.Entry<Integer, Double> term : linear.entrySet()) {
      int column = term.getKey();
      model.columns.setCost(column, finite(model.columns.cost(column) + term.getValue()));
    }
    for (Products.Term term : products.terms()) {
      double entry = QuadraticTerms.entryOf(term.first(), term.second(), term.coefficient());
      require(model.quadratic.add(term.first(), term.second(), entry));
    }
    model.objectiveConstant = finite(model.objectiveConstant + constant);
    model.nonlinear.set(Functions.OBJECTIVE, rest);
  }

  /** Adds all but the constant to a row, which must have no function yet. */
  public void addToRow(ModelData model, int row) {
    for (Map.Entry<Integer, Double> term : linear.entrySet()) {
      require(model.entries.add(row, term.getKey(), term.getValue()));
    }
    model.nonlinear.set(row, rest != null ? rest : products.toNode());
  }

  private static boolean staysSmall(Node sum) {
    long excess = 0;
    for (Node term : sum.children) {
      if (term.kind != Node.Kind.VARIABLE) {
        long first = firstFactor(term).children.length;
        long last = lastFactor(term).children.length;
        excess += first * last - PRODUCTS_PER_TERM * (first + last);
      }
    }
    return excess <= FREE_PRODUCTS;
  }

  private static Node firstFactor(Node product) {
    return product.children[0].asSum();
  }

  private static Node lastFactor(Node product) {
    return product.children[product.children.length - 1].asSum();
  }

  private void addProduct(double weight, Node one, Node other) {
    for (int a = 0; a < one.children.length; a++) {
      int column = one.children[a].column;
      double multiple = weight * one.weights[a];
      for (int b = 0; b < other.children.length; b++) {
        require(products.add(column, other.children[b].column, multiple * other.weights[b]));
      }
      addLinear(column, multiple * other.constant);
    }
    for (int b = 0; b < other.children.length; b++) {
      addLinear(other.children[b].column, weight * one.constant * other.weights[b]);
    }
    constant = finite(constant + weight * one.constant * other.constant);
  }

  private void addLinear(int column, double coefficient) {
    if (coefficient != 0) {
      linear.put(column, finite(linear.getOrDefault(column, 0.0) + coefficient));
    }
  }

  private static double finite(double sum) {
    require(Double.isFinite(sum));
    return sum;
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new ArithmeticException("a coefficient or a constant overflows");
    }
  }
}
