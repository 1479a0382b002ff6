package org.fairprice.sweep.internal.input.columns;

import java.util.List;
import java.util.Set;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.table.Column;

/** Tells our own tables of paths by quarter from a user's points, where only names can tell. */
final class PathTables {
  private static final String STATUS = Column.STATUS.name();
  private static final String QUARTER = "quarter";
  private static final String INFLATION = Parameter.INFLATION.label();

  private PathTables() {}

  /**
   * Whether {@code inflation} beside {@code quarter} is a path, and not the trend. Our paths have
   * their parameters first, then quarter, results alone, and a status. A user's own table has other
   * parameters and no status. Anything between could be either, and is refused.
   */
  static boolean isPaths(List<String> names, Set<String> results, List<String> known) {
    List<String> given =
        names.stream().filter(Names.among(known)).filter(name -> !name.equals(STATUS)).toList();
    // The table of calibrate has quarter and status, and then the parameters.
    boolean fit =
        names.contains(STATUS)
            && names.indexOf(QUARTER) + 1 == names.indexOf(STATUS)
            && names.indexOf(INFLATION) > names.indexOf(STATUS);
    if (names.contains(Column.TREND) || fit || (given.size() > 1 && !names.contains(STATUS))) {
      return names.contains(Column.TREND);
    }
    List<String> afterQuarter = names.subList(names.indexOf(QUARTER), names.size());
    if (given.size() > 1
        && results.size() > 1
        && given.stream().filter(afterQuarter::contains).toList().equals(List.of(INFLATION))) {
      return true;
    }
    throw new IllegalArgumentException(
        "the points have the columns quarter and inflation, so inflation may be the trend, which is a parameter, or a path from irf or transition."
            + " If it is the trend, add --keep quarter. If it is a path, add --rename inflation=path --keep path.");
  }
}
