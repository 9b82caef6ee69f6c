package dev.midpath.cuts;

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
  private static final double MOST_COSINE = 0.7;
  private static final int MOST_CUTS = 500;

  private final Vertex vertex;
  private final int[] head;
  private final int[] next;
  private final int[] owner;
  private final double[] normal;
  private final double[] cosine = new double[MOST_CUTS];
  private int entries;
  private int linked;

  private CutSelection(Vertex vertex, int mostEntries) {
    this.vertex = vertex;
    head = new int[vertex.columns];
    next = new int[mostEntries];
    owner = new int[mostEntries];
    normal = new double[mostEntries];
    Arrays.fill(head, -1);
  }

  /** The longer cuts among those chosen have at most so many entries together. */
  static List<Cut> choose(List<Cut> candidates, Vertex vertex, int mostEntries) {
    double[] score = candidates.stream().mapToDouble(cut -> score(cut, vertex)).toArray();
    CutSelection selection = new CutSelection(vertex, mostEntries);
    List<Cut> chosen = new ArrayList<>();
    for (int k : Ranking.descending(score, score.length)) {
      Cut cut = candidates.get(k);
      if (cut.length() <= 2 || selection.admit(cut)) {
        chosen.add(cut);
      }
    }
    return chosen;
  }

  private static double score(Cut cut, Vertex vertex) {
    return cut.efficacy(vertex.value);
  }

  private boolean admit(Cut cut) {
    if (linked == MOST_CUTS || entries + cut.length() > next.length || hasParallel(cut)) {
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
