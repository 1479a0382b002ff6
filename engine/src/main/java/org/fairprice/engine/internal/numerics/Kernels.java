package org.fairprice.engine.internal.numerics;

import java.lang.reflect.Constructor;

/** Loads the classes that use Java's incubating vector module. */
public final class Kernels {
  private Kernels() {}

  /**
   * Makes an instance of a class in the same package as its supertype. That takes reflection, since
   * the vector classes are compiled after the rest.
   */
  public static <T> T loadVector(Class<T> supertype, String name) {
    try {
      Constructor<?> constructor =
          Class.forName(supertype.getPackageName() + "." + name).getDeclaredConstructor();
      constructor.setAccessible(true);
      return supertype.cast(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernel is missing from this build", e);
    }
  }
}
