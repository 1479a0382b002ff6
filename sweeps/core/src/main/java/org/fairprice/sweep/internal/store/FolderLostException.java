package org.fairprice.sweep.internal.store;

import java.io.IOException;

/**
 * The folder no longer holds the sweep that this run began there, so there is nothing to resume.
 */
public final class FolderLostException extends IOException {
  private static final long serialVersionUID = 1;

  FolderLostException(Storage storage) {
    super(
        storage
            + " is no longer this run's folder: its manifest was deleted, or another run replaced it with --force. This run has stopped writing there.");
  }
}
