package dev.midpath.model;

import dev.midpath.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model's coefficients: a matrix by columns, and the triplets that have arrived since it was
 * made, so that rows and columns can be filled in any order.
 *
 * <p>A triplet takes 16 bytes. They lie in chunks, so growth neither copies nor leaves room idle.
 * {@link #toMatrix} folds them into a new matrix, at 12 bytes an entry. A matrix is never written
 * again: solves share it, and get the same object for as long as nothing changes.
 */
public final class Entries {
  /** Chunks are small enough that no collector treats them as huge objects. */
  private static final int CHUNK_BITS = 14;

  private static final int CHUNK = 1 << CHUNK_BITS;

  /** The first chunk starts at this length and doubles, since most models are small. */
  private static final int FIRST_LENGTH = 256;

  /** Folding an entry takes about as long as passing over this many triplets. */
  private static final int SCANS_PER_FOLD = 8;

  /** A triplet has the complement of its row if its value replaces what came before. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Chunk(int[] row, int[] column, double[] value) {
    static final Chunk EMPTY = new Chunk(new int[0], new int[0], new double[0]);

    Chunk grownTo(int length) {
      return new Chunk(
          Arrays.copyOf(row, length), Arrays.copyOf(column, length), Arrays.copyOf(value, length));
    }
  }

  private SparseMatrix folded = new SparseMatrix(0, 0, new int[1], new int[0], new double[0]);
  private Chunk[] chunks = new Chunk[1];
  private int size;
  private LargeSums largeSums = new LargeSums();

  /** The transpose of the folded matrix, or null until a row of it is read. */
  private @Nullable SparseMatrix foldedByRow;

  /** The triplets that reads have passed over since the last fold. */
  private long scanned;

  Entries() {}

  /** The number of triplets that are not yet folded. */
  public int size() {
    return size;
  }

  public int row(int triplet) {
    return chunks[triplet >> CHUNK_BITS].row[triplet & (CHUNK - 1)];
  }

  public int column(int triplet) {
    return chunks[triplet >> CHUNK_BITS].column[triplet & (CHUNK - 1)];
  }

  /** Adds to the coefficient at one place, unless that would overflow. Returns whether it did. */
  public boolean add(int row, int column, double coefficient) {
    boolean fits = largeSums.add(row, column, coefficient);
    if (fits) {
      append(row, column, coefficient);
    }
    return fits;
  }

  /** Replaces the coefficient at one place. */
  public void set(int row, int column, double coefficient) {
    largeSums.set(row, column, coefficient);
    append(~row, column, coefficient);
  }

  /** Sums on which to try several terms before any of them is added here. */
  public LargeSums trial() {
    return new LargeSums(largeSums);
  }

  private void append(int row, int column, double coefficient) {
    int place = size & (CHUNK - 1);
    Chunk chunk = place == 0 ? openChunk() : chunks[size >> CHUNK_BITS];
    if (place == chunk.value.length) {
      chunk = chunk.grownTo(2 * place);
      chunks[size >> CHUNK_BITS] = chunk;
    }
    chunk.row[place] = row;
    chunk.column[place] = column;
    chunk.value[place] = coefficient;
    size++;
  }

  private Chunk openChunk() {
    Capacity.require((long) folded.nonzeros() + size + CHUNK);
    int number = size >> CHUNK_BITS;
    if (number == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * number);
    }
    chunks[number] = Chunk.EMPTY.grownTo(number == 0 ? FIRST_LENGTH : CHUNK);
    return chunks[number];
  }

  /**
   * The matrix by columns, with repeated entries summed and zeros left out. Threads that solve one
   * model at once all come here, hence the lock.
   */
  synchronized SparseMatrix toMatrix(int rows, int columns) {
    if (size > 0 || rows != folded.rows || columns != folded.columns) {
      folded = merged(byColumn(rows, columns));
      foldedByRow = null;
      chunks = new Chunk[1];
      size = 0;
      scanned = 0;
    }
    return folded;
  }

  /** The nonzeros of one row by column, or of one column by row, as {@link #toMatrix} sums them. */
  synchronized SortedMap<Integer, Double> line(boolean isRow, int line, int rows, int columns) {
    prepareRead(rows, columns);
    SparseMatrix lines = isRow ? foldedByRow() : folded;
    SortedMap<Integer, Double> terms = new TreeMap<>();
    if (line < lines.columns) {
      for (int k = lines.start[line]; k < lines.start[line + 1]; k++) {
        terms.put(lines.index[k], lines.value[k]);
      }
    }
    for (int k = 0; k < size; k++) {
      if ((isRow ? plainRow(k) : column(k)) == line) {
        int across = isRow ? column(k) : plainRow(k);
        terms.put(across, afterTriplet(k, terms.getOrDefault(across, 0.0)));
      }
    }
    terms.values().removeIf(coefficient -> coefficient == 0);
    return terms;
  }

  /** The coefficient at one place. */
  synchronized double at(int row, int column, int rows, int columns) {
    prepareRead(rows, columns);
    SparseMatrix lines = foldedByRow();
    int place =
        row < lines.columns
            ? Arrays.binarySearch(lines.index, lines.start[row], lines.start[row + 1], column)
            : -1;
    double sum = place < 0 ? 0 : lines.value[place];
    for (int k = 0; k < size; k++) {
      if (column(k) == column && plainRow(k) == row) {
        sum = afterTriplet(k, sum);
      }
    }
    return sum;
  }

  /** Fills an empty one. The two share the matrix until either changes. */
  synchronized void copyTo(Entries copy, int rows, int columns) {
    copy.folded = toMatrix(rows, columns);
    copy.largeSums = largeSums.copy();
  }

  /**
   * A read passes over the triplets, and folds them only once such passes have cost as much. So a
   * loop that reads and writes by turns does not fold the whole matrix at each step.
   */
  private void prepareRead(int rows, int columns) {
    scanned += size;
    if (scanned > SCANS_PER_FOLD * ((long) folded.nonzeros() + size + rows + columns)) {
      toMatrix(rows, columns);
    }
  }

  private SparseMatrix foldedByRow() {
    foldedByRow = foldedByRow != null ? foldedByRow : folded.transpose();
    return foldedByRow;
  }

  private int plainRow(int triplet) {
    return Math.max(row(triplet), ~row(triplet));
  }

  private double afterTriplet(int triplet, double before) {
    return (row(triplet) < 0 ? 0 : before)
        + chunks[triplet >> CHUNK_BITS].value[triplet & (CHUNK - 1)];
  }

  /** Keeps the listed columns, and the rows that have a new index. */
  synchronized void keep(int[] newRow, int rowsLeft, int[] columnsLeft, int columns) {
    SparseMatrix old = toMatrix(newRow.length, columns);
    int[] start = new int[columnsLeft.length + 1];
    int[] index = new int[old.nonzeros()];
    double[] value = new double[index.length];
    int count = 0;
    largeSums = new LargeSums();
    for (int j = 0; j < columnsLeft.length; start[++j] = count) {
      for (int k = old.start[columnsLeft[j]]; k < old.start[columnsLeft[j] + 1]; k++) {
        if (newRow[old.index[k]] != Serials.ABSENT) {
          index[count] = newRow[old.index[k]];
          largeSums.add(index[count], j, old.value[k]);
          value[count++] = old.value[k];
        }
      }
    }
    folded = trimmed(rowsLeft, start, index, value);
    foldedByRow = null;
  }

  /** A stable counting sort, so that each column lists its entries in order of arrival. */
  private SparseMatrix byColumn(int rows, int columns) {
    int[] start = new int[columns + 1];
    for (int k = 0; k < size; k++) {
      start[column(k) + 1]++;
    }
    int[] next = new int[columns];
    int[] index = new int[folded.nonzeros() + size];
    double[] value = new double[index.length];
    for (int j = 0; j < columns; j++) {
      int length = j < folded.columns ? folded.columnLength(j) : 0;
      if (length > 0) {
        System.arraycopy(folded.index, folded.start[j], index, start[j], length);
        System.arraycopy(folded.value, folded.start[j], value, start[j], length);
      }
      next[j] = start[j] + length;
      start[j + 1] += next[j];
    }
    for (int first = 0; first < size; first += CHUNK) {
      Chunk chunk = chunks[first >> CHUNK_BITS];
      for (int k = 0, end = Math.min(CHUNK, size - first); k < end; k++) {
        int place = next[chunk.column[k]]++;
        index[place] = chunk.row[k];
        value[place] = chunk.value[k];
      }
    }
    return new SparseMatrix(rows, columns, start, index, value);
  }

  /** Sums each column in a dense vector and gathers it back, overwriting {@code repeated}. */
  private static SparseMatrix merged(SparseMatrix repeated) {
    int[] index = repeated.index;
    double[] value = repeated.value;
    int[] start = new int[repeated.columns + 1];
    double[] sum = new double[repeated.rows];
    int kept = 0;
    for (int j = 0; j < repeated.columns; j++) {
      for (int k = repeated.start[j]; k < repeated.start[j + 1]; k++) {
        if (index[k] < 0) {
          index[k] = ~index[k];
          sum[index[k]] = 0;
        }
        sum[index[k]] += value[k];
      }
      for (int k = repeated.start[j]; k < repeated.start[j + 1]; k++) {
        int i = index[k];
        if (sum[i] != 0) {
          index[kept] = i;
          value[kept++] = sum[i];
          sum[i] = 0;
        }
      }
      start[j + 1] = kept;
    }
    return trimmed(repeated.rows, start, index, value);
  }

  private static SparseMatrix trimmed(int rows, int[] start, int[] index, double[] value) {
    int columns = start.length - 1;
    int count = start[columns];
    return count == index.length
        ? new SparseMatrix(rows, columns, start, index, value)
        : new SparseMatrix(
            rows, columns, start, Arrays.copyOf(index, count), Arrays.copyOf(value, count));
  }
}
