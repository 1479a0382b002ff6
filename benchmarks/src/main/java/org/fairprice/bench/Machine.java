package org.fairprice.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Collectors;

/** What a run was measured on. Runs on different machines are not comparable. */
record Machine(String cpu, int cores, String os, String jvm, String jvmOptions) {
  static Machine here() {
    return new Machine(
        processor(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            // Where the JVM prints its messages has no bearing on speed.
            .filter(option -> option.startsWith("-X") && !option.contains("DisplayVMOutput"))
            .collect(Collectors.joining(" ")));
  }

  private static String processor() {
    try {
      Path info = Path.of("/proc/cpuinfo");
      if (!Files.exists(info)) {
        Process sysctl = new ProcessBuilder("sysctl", "-n", "machdep.cpu.brand_string").start();
        return new String(sysctl.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      }
      // A virtual machine often hides the model's name, so the family and model numbers go with it.
      return Files.readAllLines(info).stream()
          .filter(line -> line.matches("(model name|cpu family|model|CPU part)\\s*:.*"))
          .distinct()
          .sorted(Comparator.comparing(line -> !line.startsWith("model name")))
          .map(line -> line.replaceFirst("^model name\\s*:\\s*", "").replaceFirst("\\s*:\\s*", " "))
          .collect(Collectors.joining(", "));
    } catch (IOException e) {
      return "unknown";
    }
  }

  @Override
  public String toString() {
    return (cpu + "; " + cores + " cores; " + os + "; " + jvm + " " + jvmOptions).strip();
  }
}
