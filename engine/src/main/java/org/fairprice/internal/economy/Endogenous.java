package org.fairprice.internal.economy;

/**
 * A variable of an economy.
 *
 * @param index its place among the outputs of the economy's linear system
 * @param name what tables and outputs call it
 * @param words what a sentence calls it, such as "output gap"
 * @param unit that of its deviations from the steady state; empty if it is not known
 */
public record Endogenous(int index, String name, String words, String unit) {
  /** The unit of a rate, which pictures annualise and whose data may come in other units. */
  public static final String RATE = "fraction per quarter";

  /** The unit of a variable in logs, which pictures show in percent. */
  public static final String LOG = "log deviation";
}
