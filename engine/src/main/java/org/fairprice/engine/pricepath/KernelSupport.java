package org.fairprice.engine.pricepath;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out whether vector code is fast on this JVM. */
final class KernelSupport {

  /** Why vector code would be slow here, if it would. Found once, on first use. */
  static final Optional<String> OBSTACLE = Optional.ofNullable(findObstacle());

  private KernelSupport() {}

  private static @Nullable String findObstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "Java was started without --add-modules jdk.incubator.vector";
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!is(vm, "UseCompiler", "true")
          || (is(vm, "TieredCompilation", "true") && !is(vm, "TieredStopAtLevel", "4"))) {
        return "Java's optimising compiler is switched off";
      }
      if (!is(vm, "UseFMA", "true")) {
        return "the processor has no fused multiply-add";
      }
      return Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue()) < 16
          ? "Java uses no vector registers here"
          : null;
    } catch (RuntimeException | LinkageError e) {
      return "this JVM does not say whether it compiles vector code";
    }
  }

  private static boolean is(HotSpotDiagnosticMXBean vm, String option, String value) {
    return vm.getVMOption(option).getValue().equals(value);
  }
}
