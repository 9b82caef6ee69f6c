package dev.midpath.mip.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses a round's cuts greedily by depth, passing over any that is nearly parallel to one chosen.
 *
 * <p>The chosen cuts are linked by column, so a candidate meets only those that it overlaps. Cuts
 * of two columns cost the LP little and are needed by the thousand, so all of them are taken.
 */
final class CutSelection {
  private static final double MOST_COSINE = 0.8;
  private static final int MOST_CUTS = 500;

  /** A round's cuts have at most this many entries, plus half of the model's. */
  private static final int BASE_ENTRIES = 2000;

  /** A cut is dense beyond a base and a share of the columns, and twice the model's mean row. */
  private static final int BASE_LENGTH = 40;

  private static final double LENGTH_SHARE = 0.05;

  /** Dense cuts slow every node, so one is taken only if it is among this many best. */
  private static final int DENSE_PLACES = 3;

  private final Vertex vertex;
  private final double denseFrom;
  private final int[] head;
  private final int[] next;
  private final int[] owner;
  private final double[] normal;
  private final double[] cosine = new double[MOST_CUTS];
  private int entries;
  private int linked;

  private CutSelection(Vertex vertex) {
    this.vertex = vertex;
    int modelEntries = vertex.byRow.start[vertex.modelRows];
    int mostEntries = BASE_ENTRIES + modelEntries / 2;
    double meanRow = (double) modelEntries / Math.max(1, vertex.modelRows);
    denseFrom = Math.max(BASE_LENGTH + LENGTH_SHARE * vertex.columns, 2 * meanRow);
    head = new int[vertex.columns];
    next = new int[mostEntries];
    owner = new int[mostEntries];
    normal = new double[mostEntries];
    Arrays.fill(head, -1);
  }

  static List<Cut> choose(List<Cut> candidates, Vertex vertex) {
    double[] score = candidates.stream().mapToDouble(cut -> score(cut, vertex)).toArray();
    CutSelection selection = new CutSelection(vertex);
    List<Cut> chosen = new ArrayList<>();
    for (int k : Ranking.descending(score, score.length)) {
      Cut cut = candidates.get(k);
      if (cut.length() <= 2 || selection.admit(cut)) {
        chosen.add(cut);
      }
    }
    return chosen;
  }

  /** Depth, discounted for what a long row costs. */
  private static double score(Cut cut, Vertex vertex) {
    return cut.efficacy(vertex.value) / Math.sqrt(cut.length());
  }

  private boolean admit(Cut cut) {
    int places = cut.length() > denseFrom ? DENSE_PLACES : MOST_CUTS;
    if (linked >= places || entries + cut.length() > next.length || hasParallel(cut)) {
      return false;
    }
    for (int k = 0; k < cut.length(); k++) {
      next[entries] = head[cut.index[k]];
      owner[entries] = linked;
      normal[entries] = cut.value[k] / cut.norm;
      head[cut.index[k]] = entries++;
    }
    linked++;
    return true;
  }

  private boolean hasParallel(Cut cut) {
    Arrays.fill(cosine, 0, linked, 0);
    for (int k = 0; k < cut.length(); k++) {
      for (int e = head[cut.index[k]]; e >= 0; e = next[e]) {
        cosine[owner[e]] += normal[e] * cut.value[k];
        vertex.work++;
      }
    }
    for (int other = 0; other < linked; other++) {
      if (cosine[other] > MOST_COSINE * cut.norm) {
        return true;
      }
    }
    return false;
  }
}
