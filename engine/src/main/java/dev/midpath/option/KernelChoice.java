package dev.midpath.option;

/** The dense kernels; AUTO picks by the size of the job. */
public enum KernelChoice {
  AUTO,
  VECTOR,
  SCALAR
}
