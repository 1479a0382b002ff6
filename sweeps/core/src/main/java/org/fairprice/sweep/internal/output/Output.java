package org.fairprice.sweep.internal.output;

import java.util.OptionalInt;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.table.Column;

/** One output of a sweep: its column, what it depends on, and how to compute it. */
public record Output(
    Column column,
    String description,
    Dependence dependence,
    Formula formula,
    OptionalInt pathQuarter) {
  /** The value at one point of the workbench's batch, or NaN if there is none. */
  public interface Formula {
    double at(Workbench bench, int point);
  }

  public String name() {
    return column.name();
  }
}
