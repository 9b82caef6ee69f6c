package dev.midpath.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.midpath.Model;
import dev.midpath.combinatorial.PointSet;
import dev.midpath.linalg.SparseFactor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The command runs on the class path, where no compiler holds it to the modules' exports. */
class ExportsTest {
  private static final String CLI = "dev.midpath.cli";

  /** The hardware profile and the kernels, for info and tune. It knows nothing of models. */
  private static final String MACHINE = "dev.midpath.linalg.tool";

  @Test
  void usesOnlyThePublicApiAndTheMachinesTools() throws URISyntaxException {
    List<String> allowed = new ArrayList<>(List.of(CLI + "..", MACHINE));
    for (Class<?> member : List.of(Model.class, PointSet.class, SparseFactor.class)) {
      Path module = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      ModuleFinder.of(module).findAll().stream()
          .flatMap(found -> found.descriptor().exports().stream())
          .filter(export -> !export.isQualified())
          .map(Exports::source)
          .forEach(allowed::add);
    }
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.midpath..")
                .and(resideOutsideOfPackages(allowed.toArray(String[]::new))))
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(CLI));
  }
}
