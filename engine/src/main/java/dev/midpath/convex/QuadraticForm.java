package dev.midpath.convex;

import dev.midpath.core.Extension;
import dev.midpath.core.Hessian;
import dev.midpath.core.Run;
import dev.midpath.function.Node;
import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sum split into its terms of degree two, as ½ xᵀQx with what expanding them leaves of lower
 * degree, and all its other terms.
 */
public final class QuadraticForm {
  /** Ascending. Q is over their places. */
  public final int[] columns;

  public final Hessian hessian;

  /** What the expansion leaves, with the sum's own affine terms. */
  public final Node affine;

  /** The terms that are no polynomial of degree two. */
  public final Node others;

  public QuadraticForm(Node function) {
    Node sum = function.asSum();
    Node.Sum lower = new Node.Sum().add(sum.constant);
    Node.Sum rest = new Node.Sum();
    Node.Sum products = new Node.Sum();
    for (int k = 0; k < sum.children.length; k++) {
      Node term = sum.children[k];
      (term.isAffine() ? lower : term.isProduct() ? products : rest).add(sum.weights[k], term);
    }
    Node quadratic = products.toNode().asSum();
    columns = quadratic.columns();
    Extension below = new Extension(0);
    double[] diagonal = new double[columns.length];
    for (int c = 0; c < columns.length; c++) {
      below.addRow(0, 0);
      below.addColumn(0, 0, false, 0);
    }
    for (int k = 0; k < quadratic.children.length; k++) {
      Node[] factors = quadratic.children[k].children;
      Node left = factors[0].asSum();
      Node right = factors[factors.length - 1].asSum();
      double weight = quadratic.weights[k];
      lower.add(weight * left.constant, right).add(weight * right.constant, left);
      lower.add(-weight * left.constant * right.constant);
      expand(weight, left, right, diagonal, below);
    }
    hessian = new Hessian(diagonal, below.toProblem().matrix.transpose().transpose());
    affine = lower.toNode();
    others = rest.toNode();
  }

  /**
   * The function as weighted squares of affine functions, or null if it is no such sum. Its lower
   * terms count as products with a further column that is always one.
   */
  public static @Nullable Node asSquares(Node function, Run run) {
    Node sum = function.asSum();
    if (sum.constant >= 0
        && IntStream.range(0, sum.children.length)
            .allMatch(
                k ->
                    sum.weights[k] > 0
                        && sum.children[k].isProduct()
                        && sum.children[k].isUnary())) {
      return sum;
    }
    QuadraticForm form = new QuadraticForm(function);
    if (!form.others.isConstant()) {
      return null;
    }
    int one = Integer.MAX_VALUE;
    Node affine = form.affine.asSum();
    Node.Sum homogeneous = new Node.Sum().add(1, form.products());
    Node linear = new Node.Sum().add(1, affine).add(-affine.constant).toNode();
    homogeneous
        .add(1, linear.times(Node.variable(one)))
        .add(affine.constant, Node.variable(one).power(2));
    QuadraticForm whole = new QuadraticForm(homogeneous.toNode());
    Convexity convexity = Convexity.of(whole.hessian, run);
    if (!convexity.holds()) {
      return null;
    }
    Node.Sum squares = new Node.Sum();
    for (SumOfSquares.Term term :
        SumOfSquares.of(convexity.mended(whole.hessian), run.deadline())) {
      Node factor =
          term.over(whole.columns).substituted(j -> j == one ? Node.constant(1) : Node.variable(j));
      squares.add(term.weight() / 2, factor.power(2));
    }
    return squares.toNode().asSum();
  }

  /** ½ xᵀQx, as products of single columns. */
  Node products() {
    Node.Sum sum = new Node.Sum();
    SparseMatrix below = hessian.below;
    for (int c = 0; c < columns.length; c++) {
      Node own = Node.variable(columns[c]);
      sum.add(hessian.diagonal[c] / 2, own.power(2));
      for (int e = below.start[c]; e < below.start[c + 1]; e++) {
        sum.add(below.value[e], own.times(Node.variable(columns[below.index[e]])));
      }
    }
    return sum.toNode();
  }

  private void expand(double weight, Node left, Node right, double[] diagonal, Extension below) {
    for (int a = 0; a < left.children.length; a++) {
      int i = Arrays.binarySearch(columns, left.children[a].column);
      for (int b = 0; b < right.children.length; b++) {
        int j = Arrays.binarySearch(columns, right.children[b].column);
        double entry = weight * left.weights[a] * right.weights[b];
        if (i == j) {
          diagonal[i] += 2 * entry;
        } else if (entry != 0) {
          below.put(Math.max(i, j), Math.min(i, j), entry);
        }
      }
    }
  }
}
