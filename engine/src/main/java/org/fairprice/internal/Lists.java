package org.fairprice.internal;

import java.util.ArrayList;
import java.util.List;

/** What the JDK lacks for lists. */
public final class Lists {
  private Lists() {}

  /** One after another. */
  @SafeVarargs
  public static <T> List<T> join(List<? extends T>... lists) {
    List<T> all = new ArrayList<>();
    for (List<? extends T> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }
}
