package org.fairprice.internal.economy;

import java.util.List;
import org.fairprice.engine.Economy;

/** All that an economy declares. Its outputs, flags, labels and checks follow from this. */
public interface LinearEconomy extends Economy {
  /** The variables that have responses and moments. */
  List<Endogenous> variables();

  List<Exogenous> shocks();

  /** The variables that data may have. */
  List<Endogenous> observed();

  /** New equations, for one thread. */
  Equations equations();
}
