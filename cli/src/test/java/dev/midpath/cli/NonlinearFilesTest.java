package dev.midpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.midpath.cli.batch.Digests;
import dev.midpath.cli.batch.Inputs;
import dev.midpath.cli.batch.LocalStorage;
import dev.midpath.cli.batch.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the commands do with functions, short of solving. */
class NonlinearFilesTest extends NonlinearFixture {
  @Test
  void aPolynomialIsCheckedExactly() throws IOException {
    write("s", "x 3|y 4");
    assertThat(run("check @disc.lp @s --tolerance 0")).isZero();
    assertThat(out).contains("feasible", "Rows        hold exactly").doesNotContain("doubles");
    write("s", "x 3|y 4.000000000000001");
    assertThat(run("check @disc.lp @s --tolerance 0")).isEqualTo(3);
    assertThat(run("check @disc.lp @s")).isZero();
  }

  @Test
  void otherFunctionsAreCheckedInDoubles() throws IOException {
    write("s", "=obj= 0.306852819440055|x0 0.5|x1 1");
    assertThat(run("check @curve.nl @s")).isZero();
    assertThat(out).contains("Objective   0.306852819440055", "computed in doubles");
    write("s", "x0 1|x1 1.001");
    assertThat(run("check @curve.nl @s")).isEqualTo(3);
    assertThat(out).contains("c0 by 0.00272");
  }

  @Test
  void aPointOutsideADomainIsRejected() throws IOException {
    write("s", "x1 1");
    assertThat(run("check @curve.nl @s")).isEqualTo(3);
    assertThat(out).contains("The objective has no finite value");
    write("s", "x0 1|x1 1000");
    assertThat(run("check @curve.nl @s")).isEqualTo(3);
    assertThat(out).contains("its function has no finite value");
  }

  @Test
  void noProofIsVerified() throws IOException {
    write("s", "x 3|y 4");
    write("p", "disc 0.5");
    assertThat(run("check @disc.lp @s --proof @p")).isEqualTo(3);
    assertThat(out).contains("A proof cannot be verified");
  }

  @Test
  void convertTakesQuadraticRowsOnly() throws IOException {
    assertThat(run("convert @disc.lp @out.mps")).isZero();
    assertThat(err).contains("quadratic rows");
    assertThat(run("convert @curve.nl @out.mps")).isEqualTo(2);
    assertThat(err.lines()).singleElement().asString().contains("MPS cannot hold the objective");
    assertThat(file("out.mps")).content().contains("QCMATRIX   disc");
  }

  @Test
  void aBatchTakesNameFilesForPartOfTheirModel() throws Exception {
    Storage storage = new LocalStorage();
    String bare = Digests.ofFile(storage, file("curve.nl").toString());
    write("curve.col", "a|b");
    assertThat(Digests.ofFile(storage, file("curve.nl").toString())).isNotEqualTo(bare);
    List<String> log = new ArrayList<>();
    assertThat(Inputs.find(List.of(folder.toString()), storage, ModelFiles::isModelName, log::add))
        .extracting(Storage.Entry::name)
        .containsExactly("curve.nl", "disc.lp");
    assertThat(log).isEmpty();
  }
}
