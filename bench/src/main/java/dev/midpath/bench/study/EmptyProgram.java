package dev.midpath.bench.study;

/** The least that any Java program costs. */
final class EmptyProgram {
  private EmptyProgram() {}

  public static void main(String[] arguments) {}
}
