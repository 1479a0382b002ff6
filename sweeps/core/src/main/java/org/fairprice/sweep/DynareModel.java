package org.fairprice.sweep;

import java.nio.file.Path;
import org.fairprice.engine.Economy;
import org.fairprice.sweep.internal.request.ModelFiles;

/** Reads an economy that is written in Dynare's language (docs/models.md). */
public final class DynareModel {
  private DynareModel() {}

  /**
   * The economy in a file. Its outputs, from {@code Output.find}, go to an {@code Evaluator}.
   *
   * @throws IllegalArgumentException naming the line and the cause, if the file cannot be read
   */
  public static Economy read(Path file) {
    return ModelFiles.read(file, String.valueOf(file.getFileName()));
  }
}
