package dev.midpath.option;

/** The dense kernels; AUTO picks by the size of the job and the hardware profile. */
public enum KernelChoice {
  AUTO,
  VECTOR,
  SCALAR,
  NETLIB,
  JBLAS
}
