package dev.midpath.io;

import dev.midpath.function.Node;
import dev.midpath.model.Products;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Q of one row's xᵀQx, taken as {@link SymmetricEntries} takes the objective's. A file may have
 * one for every row, so this needs memory only by its entries.
 */
final class MpsRowMatrix {
  final boolean isWhole;

  private final Map<SymmetricEntries.Pair, Double> entries = new LinkedHashMap<>();

  MpsRowMatrix(boolean isWhole) {
    this.isWhole = isWhole;
  }

  /** Takes an entry whose term is finite, unless its place has one. Returns whether it did. */
  boolean put(int first, int second, double value) {
    SymmetricEntries.Pair place =
        isWhole || first <= second
            ? new SymmetricEntries.Pair(first, second)
            : new SymmetricEntries.Pair(/* first= */ second, /* second= */ first);
    return entries.putIfAbsent(place, value) == null;
  }

  /** A place whose entry differs from its mirror image, if any. */
  SymmetricEntries.@Nullable Pair asymmetry() {
    for (Map.Entry<SymmetricEntries.Pair, Double> entry : entries.entrySet()) {
      SymmetricEntries.Pair place = entry.getKey();
      SymmetricEntries.Pair mirror =
          new SymmetricEntries.Pair(/* first= */ place.second(), /* second= */ place.first());
      double value = entry.getValue();
      if (isWhole && value != entries.getOrDefault(mirror, 0.0)) {
        return place;
      }
    }
    return null;
  }

  /** Null if all its entries are zero. */
  @Nullable Node toNode() {
    Products products = new Products();
    entries.forEach(
        (place, value) -> {
          boolean standsForTwo = !isWhole && place.first() != place.second();
          products.add(place.first(), place.second(), standsForTwo ? 2 * value : value);
        });
    return products.toNode();
  }
}
