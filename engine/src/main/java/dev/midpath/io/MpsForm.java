package dev.midpath.io;

/** How the fields of an MPS record are told apart. */
enum MpsForm {
  /** By white space. */
  FREE,
  /** By their columns, so that names may hold spaces or be left blank. */
  FIXED
}
