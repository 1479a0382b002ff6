package org.fairprice.internal.economy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairprice.engine.Economy;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;

/** All that an economy declares. Its outputs, flags, labels and checks follow from this. */
public interface LinearEconomy extends Economy {
  /** The variables that have responses and moments. */
  List<Endogenous> variables();

  List<Exogenous> shocks();

  /** The variables that data may have. */
  List<Endogenous> observed();

  /** New equations, for one thread. */
  Equations equations();

  /** What the names of its outputs start with, where it shares a table with another economy. */
  default String prefix() {
    return "";
  }

  /** The standard deviations of its shocks, and of any measurement errors. */
  default List<ModelParameter> deviations() {
    return shocks().stream().map(Exogenous::deviation).toList();
  }

  /** The parameters on which its steady state and its verdict depend. */
  default Inputs solutionInputs() {
    List<ModelParameter> all = new ArrayList<>(parameters());
    all.removeAll(deviations());
    return Inputs.of().and(all);
  }

  /** The parameters on which the responses to a shock depend. */
  default Inputs responseInputs(Exogenous shock) {
    Inputs inputs = solutionInputs().and(shock.persistence().stream().toList());
    return shock.usualSize().isPresent() ? inputs : inputs.and(shock.deviation());
  }

  /** The parameters on which its moments depend. */
  default Inputs cycleInputs() {
    return solutionInputs().andShocks(shocks());
  }

  /** The parameters on which its policymaker's loss depends, if it has one. */
  default Optional<Inputs> lossInputs() {
    return Optional.empty();
  }

  /** A persistent shock's own path, if that is shown among the responses to it. */
  default Optional<Endogenous> level(Exogenous shock) {
    return Optional.empty();
  }

  default Emphasis emphasis() {
    return Emphasis.even(variables());
  }

  /** What may mislead in a point's responses to one shock alone, or else in its moments. */
  default Optional<String> caution(Parameters point, Optional<Exogenous> alone) {
    return Optional.empty();
  }

  /** Whether its variables are deviations alone, so that data always lose their means. */
  default boolean isInDeviations() {
    return false;
  }

  /** The parameters that decide the values of the built-in ones that it shares with the firm. */
  default List<ModelParameter> firmInputs() {
    return List.of();
  }

  /**
   * The value that a parameter has whenever it is not set; NaN if that depends on other parameters.
   */
  default double usualValue(ModelParameter parameter) {
    return parameter.defaultValue();
  }

  /**
   * The point with this economy's values of the parameters that it shares with the firm.
   *
   * @throws NoSolutionException if one of them is outside its range
   */
  default Parameters completed(Parameters point) {
    if (firmInputs().isEmpty()) {
      return point;
    }
    PointBatch batch = PointBatch.of(point);
    if (!equations().complete(batch, 0)) {
      throw new NoSolutionException(
          Reason.NO_STEADY_STATE,
          "There is no steady state: here "
              + name()
              + " gives a parameter that it shares with the firm a value outside that parameter's range.");
    }
    return batch.get(0);
  }

  /** Roughly how long a solution takes, for sharing out work. */
  default double typicalSeconds() {
    return Math.max(5e-6, 4e-9 * Math.pow(variables().size(), 3));
  }

  /** The variable that has this name. */
  default Endogenous variable(String name) {
    return variables().stream()
        .filter(variable -> variable.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The shock that has this name, if there is one. */
  default Optional<Exogenous> shock(String name) {
    return shocks().stream().filter(shock -> shock.name().equals(name)).findFirst();
  }

  /** Every economy is one of these; the public interface shows only a part. */
  static LinearEconomy of(Economy economy) {
    if (economy instanceof LinearEconomy declared) {
      return declared;
    }
    throw new IllegalArgumentException(economy.name() + " is not an economy that fairprice made");
  }
}
