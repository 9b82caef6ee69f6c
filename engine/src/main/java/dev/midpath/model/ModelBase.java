package dev.midpath.model;

/**
 * The superclass of the public Model. It has no visible member, and lets the module's other
 * packages reach a model's storage, through {@link ModelData#behind}, without that being API.
 */
public abstract class ModelBase {
  final ModelData data = new ModelData();

  protected ModelBase() {}
}
