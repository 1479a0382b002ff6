package org.fairprice.sweep.internal.parquet;

import java.io.IOException;

/**
 * A file was read without fault, and is not what it should be. Any other {@link IOException} says
 * nothing about the file: the storage may be out of reach, or failing for a moment.
 */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1;

  public DamagedFileException(String name, String evidence) {
    super(name + " is damaged: " + evidence);
  }
}
