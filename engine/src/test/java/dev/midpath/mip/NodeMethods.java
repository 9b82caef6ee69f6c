package dev.midpath.mip;

import dev.midpath.option.LpMethod;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;

/** The methods that can solve the nodes of a tree. */
final class NodeMethods implements ArbitrarySupplier<LpMethod> {
  @Override
  public Arbitrary<LpMethod> get() {
    return Arbitraries.of(LpMethod.AUTO, LpMethod.IPM, LpMethod.SIMPLEX);
  }
}
