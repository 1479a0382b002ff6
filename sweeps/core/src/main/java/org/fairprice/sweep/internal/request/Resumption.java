package org.fairprice.sweep.internal.request;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fairprice.sweep.internal.spec.Specification;
import org.fairprice.sweep.internal.store.Destination;
import org.fairprice.sweep.internal.store.LocalStorage;
import org.fairprice.sweep.internal.store.Manifest;
import org.fairprice.sweep.internal.store.SweepFolder;

/**
 * Lets a command finish a folder that was begun with the same settings in other words. A folder
 * records a command's own settings as they were typed, and even the layout of its table can depend
 * on whether a default was spelt out. So wherever the meaning is the same, the folder's words win.
 */
final class Resumption {
  private Resumption() {}

  static boolean isBegun(Destination destination) {
    return destination.isFolder()
        && !destination.force()
        && Files.exists(Path.of(destination.out().orElseThrow(), Manifest.NAME));
  }

  static void adoptSpelling(
      String command, List<Setting> own, Settings settings, Destination destination) {
    if (!isBegun(destination) || command.equals(Specification.SWEEP)) {
      return;
    }
    try {
      Specification begun =
          SweepFolder.open(new LocalStorage(destination.path())).manifest().specification();
      Settings recorded = Settings.of(begun.commandSettings()).about(settings.economies());
      for (Setting setting : own) {
        if (begun.command().equals(command)
            && setting
                .meaning()
                .filter(of -> of.apply(recorded).equals(of.apply(settings)))
                .isPresent()) {
          settings.respell(setting, recorded.text(setting));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      // The folder or a setting is at fault, which the run itself will report.
    }
  }
}
