package dev.midpath.io;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, with the keywords that open them. */
enum MpsSection {
  NAME("", "NAME"),
  OBJSENSE("", "OBJSENSE"),
  OBJNAME("", "OBJNAME"),
  ROWS("", "ROWS", "LAZYCONS", "USERCUTS"),
  COLUMNS("", "COLUMNS"),
  RHS("", "RHS"),
  RANGES("", "RANGES"),
  BOUNDS("", "BOUNDS"),
  ENDATA("", "ENDATA"),
  SOS("", "SOS", "SETS"),
  INDICATORS("", "INDICATORS"),
  QUADOBJ("", "QUADOBJ", "QSECTION"),
  QMATRIX("", "QMATRIX"),
  QCMATRIX("", "QCMATRIX"),
  CONES("cones", "CSECTION"),
  GENERAL("general constraints", "GENCONS"),
  PIECEWISE("piecewise-linear objectives", "PWLOBJ");

  /** The plural name of what the section holds if that is not supported, else empty. */
  final String unsupportedFeature;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes an immutable list.
  private final List<String> keywords;

  MpsSection(String unsupportedFeature, String... keywords) {
    this.unsupportedFeature = unsupportedFeature;
    this.keywords = List.of(keywords);
  }

  boolean hasTypedRecords() {
    return this != COLUMNS && this != RHS && this != RANGES && !isQuadratic();
  }

  boolean isQuadratic() {
    return this == QUADOBJ || this == QMATRIX || this == QCMATRIX;
  }

  /**
   * The section that an unindented line opens, if any. Free MPS need not indent its records, so a
   * keyword followed by more words than its header takes is just a name.
   */
  static @Nullable MpsSection openedBy(MpsFields line) {
    for (MpsSection section : values()) {
      for (String keyword : section.keywords) {
        if (line.is(0, keyword) && line.count() <= mostWords(keyword)) {
          return section;
        }
      }
    }
    return null;
  }

  private static int mostWords(String keyword) {
    return switch (keyword) {
      case "NAME", "OBJNAME", "CSECTION" -> Integer.MAX_VALUE;
      case "OBJSENSE", "LAZYCONS", "QSECTION", "QCMATRIX" -> 2;
      default -> 1;
    };
  }
}
