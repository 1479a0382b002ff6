package org.fairprice.engine.evaluation;

import org.fairprice.engine.Parameters;
import org.fairprice.engine.Reason;

/** The source of a formula that holds at every point, and so can fail only by overflow. */
enum ClosedForm implements Output.Source {
  SOURCE;

  @Override
  public Reason whyMissing(Workbench bench, int point) {
    return Reason.OVERFLOW;
  }

  @Override
  public void explain(Parameters point) {}
}
