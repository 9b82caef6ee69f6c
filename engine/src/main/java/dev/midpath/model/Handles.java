package dev.midpath.model;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** An immutable run of handles on rows or columns, made as they are asked for. */
public final class Handles<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> handle;

  public Handles(int size, IntFunction<T> handle) {
    this.size = size;
    this.handle = handle;
  }

  @Override
  public T get(int index) {
    return handle.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
