package dev.midpath;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From top to bottom. Packages that share a line may not import each other. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("dev.midpath.io"),
          List.of("dev.midpath"),
          List.of("dev.midpath.io.text.."),
          List.of("dev.midpath.model..", "dev.midpath.explain.."),
          List.of("dev.midpath.solve.."),
          List.of("dev.midpath.mip.preset.."),
          List.of(
              "dev.midpath.mip.branch..",
              "dev.midpath.mip.separate..",
              "dev.midpath.mip.heuristic..",
              "dev.midpath.mip.price..",
              "dev.midpath.mip.constraint.."),
          List.of("dev.midpath.mip.search.."),
          List.of("dev.midpath.mip.relax..", "dev.midpath.mip.symmetry.."),
          List.of("dev.midpath.presolve..", "dev.midpath.convex.."),
          List.of("dev.midpath.propagate.."),
          List.of("dev.midpath.lp.."),
          List.of("dev.midpath.crossover.."),
          List.of("dev.midpath.ipm..", "dev.midpath.simplex..", "dev.midpath.exact.."),
          List.of("dev.midpath.check.."),
          List.of("dev.midpath.core.."),
          List.of("dev.midpath.option..", "dev.midpath.function.."),
          List.of("dev.midpath.linalg.."));

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.midpath");

  @Test
  void aPackageImportsOnlyFromBelow() {
    List<String> notBelow = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      notBelow.addAll(layer);
      for (String own : layer) {
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notBelow.stream().filter(other -> !other.equals(own)).toArray(String[]::new))
            .allowEmptyShould(true)
            .check(MAIN);
      }
    }
  }

  @Test
  void everyPackageHasALayer() {
    classes()
        .should()
        .resideInAnyPackage(LAYERS.stream().flatMap(List::stream).toArray(String[]::new))
        .check(MAIN);
  }

  @Test
  void thereIsOneOfEachPartOfTheTree() {
    for (String name : List.of("NodeLoop", "Incumbent", "Domain", "ConflictGraph", "CutPool")) {
      assertThat(MAIN.stream().filter(type -> type.getSimpleName().equals(name)))
          .as(name)
          .hasSize(1);
    }
  }
}
